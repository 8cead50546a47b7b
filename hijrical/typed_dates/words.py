"""These lists hold the words of a date in English, Arabic, Persian, Urdu, Indonesian, Malay, Turkish, French, Bengali and Hausa.

They hold only what CLDR lacks. Spaces part the entries, and a hyphen joins the words of one. Words that shift a
date ("before", "بعد") are only in `SHIFTS`, so that they are refused.
"""

COMMON_MONTHS = {
    1: "كانون-ثاني كانون2 جانوری",
    2: "febr fév pebruari فبروری فبراير faburairu fabrairu",
    3: "مارت",
    4: "ابريل اپریل afrilu",
    5: "مایو مه",
    6: "يونيه ژوئن",
    7: "يوليه جويليه ژوئیه جولای",
    8: "agt ags agst آگوست অগাস্ট আগষ্ট ogusta",
    9: "sept",
    10: "تشرين-أول تشرين1",
    11: "nopember تشرين-ثاني تشرين2",
    12: "كانون-أول كانون1 disemba",
}
SOLAR_HIJRI_MONTHS = {
    1: "فروردین حمل farvardin hamal",
    2: "اردیبهشت ثور ordibehesht sawr",
    3: "خرداد جوزا khordad jawza",
    4: "تیر سرطان tir saratan",
    5: "مرداد امرداد اسد mordad amordad asad",
    6: "شهریور سنبله shahrivar sonbola",
    7: "مهر میزان mehr mizan",
    8: "آبان عقرب aban aqrab",
    9: "آذر قوس azar qaws",
    10: "دی جدی dey dei jadi",
    11: "بهمن دلو bahman dalw",
    12: "اسفند حوت esfand hut",
}
# With their Sundanese forms.
JAVANESE_MONTHS = {
    1: "sura suro",
    2: "sapar",
    3: "mulud mulut",
    4: "bakda-mulud bakdo-mulud ba'da-mulud ba'do-mulud bada-mulud bakda-maulud ba'da-maulud silih-mulud",
    5: "jumadilawal",
    6: "jumadilakir",
    7: "rejeb",
    8: "ruwah rewah arwah",
    9: "pasa poso puasa siyam",
    10: "sawal",
    11: "sela selo apit hapit dulkangidah dulkaidah",
    12: "besar rayagung dulkijah dulkahijjah",
}
OTHER_HIJRI_MONTHS = {8: "chaa syaa", 9: "shehrullah shahrullah"}
OTTOMAN_MONTHS = {
    1: "kanunusani kanun-ı-sani kanunisani",
    10: "teşrinievvel teşrin-i-evvel",
    11: "teşrinisani teşrin-i-sani",
    12: "kanunuevvel kanun-ı-evvel kanunievvel",
}
BENGALI_MONTHS = "বৈশাখ জ্যৈষ্ঠ আষাঢ় শ্রাবণ ভাদ্র আশ্বিন কার্তিক অগ্রহায়ণ পৌষ মাঘ ফাল্গুন চৈত্র"
WEEKDAYS = {
    0: "اثنين سوموار senen litinin",
    1: "tues ثلاثاء",
    2: "weds أربعاء",
    3: "thur thurs خميس",
    4: "jumuah jumah jummah juma jumaa jumma jumua جمعة جمعۃ-المبارک",
    5: "سبت",
    6: "أحد",
}

HIJRI_ERA = """
AH H hij hijri hijra hijrah hijriah hijriyah hijriyyah hijriya hijiriyya hijira bayan-hijira hicri hégire
hégirien after-hijra after-hijrah after-the-hijra anno-hegirae lunar kameri هـ هـ.ق ق هج هجري هجرية الهجري
الهجرية للهجرة الهجرة قمری هجری-قمری হিজরি হিঃ হি
"""
COMMON_ERA = """
CE AD M G masehi masihi miladi miladiyya MS ap.J-C apr.J-C م ء ع ميلادي ميلادية الميلادي للميلاد عیسوی
খ্রিস্টাব্দ খ্রিষ্টাব্দ খৃষ্টাব্দ খ্রি খ্রিঃ ইং ইংরেজি ঈসায়ী
"""
SOLAR_HIJRI_ERA = (
    "SH HS AP shamsi jalali solar-hijri الشمسي شمسية هـ.ش ش هـ.خ شمسی خورشیدی هجری-شمسی هجری-خورشیدی"
)
GREGORIAN = "gregorian grégorien N.S."
JULIAN = "julian julien jülyen julius O.S. يولياني اليولياني باليولياني جولین ژولینی জুলিয়ান"
RUMI = "rumi رومي"

NIGHT = """
night ليلة ليلة-يوم ليل شب رات malam gece gecesi nuit রাত রাতে রাত্রি রজনী dare daren tonight الليلة امشب
"""
EVENING = "evening after-sunset مساء شام شامگاه petang sore akşam akşamı soir soirée সন্ধ্যা সন্ধ্যায় yamma"
EVE = "eve veille عشية"
LAST_DAY = "last end آخر اخير سلخ نهاية ختام آخرین آخری پایان akhir terakhir son sonu dernier dernière fin শেষ karshen"
DAYS_FROM_TODAY = {
    0: "today now اليوم الآن امروز آج hari-ini sekarang bugün aujourd'hui আজ আজকে yau",
    1: "tomorrow غدا بكرة فردا besok esok yarın demain আগামীকাল gobe",
    -1: "yesterday أمس البارحة دیروز kemarin semalam kelmarin dün hier গতকাল jiya",
}

ORDINAL_ENDINGS = "st nd rd th er re ère e ème º hb mi ویں واں ام ই লা রা ঠা শে তম nci ncı inci uncu"
# Cardinals and ordinals. Compounds are added up: "twenty first", "التاسع والعشرين", "dua puluh tujuh".
NUMBERS = {
    1: """one first start beginning أول الأول الأولى غرة فاتح الفاتح مستهل بداية الحادي الحادية واحد یک یکم اولین
        نخست آغاز ایک پہلی پہلا satu pertama kesatu awal bir birinci ilk başı un une premier première unième
        début এক প্রথম পহেলা পয়লা ɗaya farko farkon""",
    2: """two second الثاني الثانية ثاني دو دوم دومین دوسری دوسرا dua kedua iki ikinci deux deuxième দুই
        দ্বিতীয় দোসরা biyu""",
    3: """three third الثالث الثالثة ثالث سه سوم سومین تین تیسری تیسرا tiga ketiga üç üçüncü trois troisième তিন
        তৃতীয় তেসরা uku""",
    4: """four fourth الرابع الرابعة رابع چهار چهارم چار چوتھی empat keempat dört dördüncü quatre quatrième চার
        চতুর্থ চৌঠা huɗu""",
    5: """five fifth الخامس الخامسة خامس پنج پنجم پانچ lima kelima beş beşinci cinq cinquième পাঁচ পঞ্চম biyar""",
    6: """six sixth السادس السادسة سادس شش ششم چھ چھٹی enam keenam altı altıncı sixième ছয় ষষ্ঠ shida""",
    7: """seven seventh السابع السابعة سابع هفت هفتم سات tujuh ketujuh yedi yedinci sept septième সাত সপ্তম bakwai""",
    8: """eight eighth الثامن الثامنة ثامن هشت هشتم آٹھ delapan lapan kedelapan kelapan sekiz sekizinci huit
        huitième আট অষ্টম takwas""",
    9: """nine ninth التاسع التاسعة تاسع نه نهم نو نویں sembilan kesembilan dokuz dokuzuncu neuf neuvième নয়
        নবম tara""",
    10: """ten tenth العاشر العاشرة عاشر عشر عشرة ده دهم دس sepuluh kesepuluh belas onuncu dix dixième দশ দশম goma""",
    11: "eleven eleventh یازده یازدهم گیارہ گیارھویں sebelas kesebelas onze onzième এগারো",
    12: "twelve twelfth دوازده دوازدهم بارہ بارھویں douze douzième বারো",
    13: "thirteen thirteenth سیزده سیزدهم تیرہ treize treizième তেরো",
    14: "fourteen fourteenth چهارده چهاردهم چودہ quatorze quatorzième চৌদ্দ",
    15: """fifteen fifteenth mid منتصف النصف نصف نیمه پانزده پانزدهم پندرہ nisfu quinze quinzième পনেরো পনের""",
    16: "sixteen sixteenth شانزده شانزدهم سولہ seize seizième ষোলো",
    17: "seventeen seventeenth هفده هفدهم سترہ সতেরো",
    18: "eighteen eighteenth هجده هجدهم هیجدهم اٹھارہ আঠারো",
    19: "nineteen nineteenth نوزده نوزدهم انیس উনিশ",
    20: "twenty twentieth العشرين العشرون عشرين عشرون بیست بیستم بیس yirmi yirminci vingt vingtième বিশ ashirin",
    21: "اکیس একুশ",
    22: "بائیس বাইশ",
    23: "تئیس تیئیس তেইশ",
    24: "چوبیس চব্বিশ",
    25: "پچیس পঁচিশ",
    26: "چھبیس ছাব্বিশ",
    27: "ستائیس সাতাশ",
    28: "اٹھائیس আটাশ",
    29: "انتیس ঊনত্রিশ উনত্রিশ",
    30: "thirty thirtieth الثلاثين الثلاثون ثلاثين ثلاثون سی سی‌ام تیس otuz otuzuncu trente trentième ত্রিশ talatin",
}
NUMBER_JOINERS = "and و et da sha"
TIMES_TEN = "puluh"
TURKISH_TEN = "on"  # before one of the next; otherwise it is an English filler
TURKISH_UNITS = """
bir iki üç dört beş altı yedi sekiz dokuz birinci ikinci üçüncü dördüncü beşinci altıncı yedinci sekizinci
dokuzuncu
"""

# Beside the names that the site itself shows, in all its languages.
EVENTS = {
    "new-year": """hijri-new-year muslim-new-year رأس-السنة رأس-السنة-الهجرية tahun-baru-islam tahun-baru-hijriah
        tahun-baru-hijriyah maal-hijrah hicri-yılbaşı nouvel-an-musulman nouvel-an-hégirien""",
    "ashura": "ashura ashoura ashoora achoura asyura aşure عاشوراء عاشورا عاشورہ আশুরা tamkharit",
    "mawlid": """mawlid mawlid-an-nabi mawlid-al-nabi milad-un-nabi eid-milad-un-nabi eid-e-milad eid-e-milad-un-nabi
        maulid maulid-nabi maulid-nabi-muhammad maulud maulidi mouloud mawlid-ennabaoui maulidur-rasul mevlid
        mevlid-kandili المولد المولد-النبوي عيد-المولد-النبوي عید-میلاد-النبی میلاد-النبی ঈদে-মিলাদুন্নবী মিলাদুন্নবী""",
    "isra-miraj": """isra-miraj isra-and-miraj isra-wal-miraj isra-mikraj israk-mikraj shab-e-meraj shab-e-miraj
        miraç-kandili miraç الإسراء-والمعراج معراج শবে-মেরাজ শবে-মিরাজ""",
    "mid-shaban": """shab-e-barat shab-e-baraat laylat-al-baraah berat-kandili berat شب-برات شب-براءت শবে-বরাত""",
    "laylat-al-qadr": """laylatul-qadr lailatul-qadr lailatul-qadar laylat-ul-qadr lailat-al-qadr shab-e-qadr
        night-of-power night-of-decree nuit-du-destin kadir-gecesi ليلة-القدر شب-قدر শবে-কদর লাইলাতুল-কদর""",
    "eid-al-fitr": """eid-al-fitr eid-ul-fitr eid-el-fitr eid-ul-fitar eid-fitr id-ul-fitr eidul-fitr aïd-el-fitr
        aïd-al-fitr aïd-el-seghir korité idul-fitri idulfitri aidilfitri lebaran hari-raya-puasa ramazan-bayramı
        şeker-bayramı karamar-sallah sallah-karama عيد-الفطر عید-فطر عید-سعید-فطر ঈদুল-ফিতর ঈদ-উল-ফিতর রোজার-ঈদ""",
    "arafah": "arafah arafa arafat arefe عرفة عرفات وقفة-عرفة وقفة-عرفات আরাফা আরাফাহ",
    "eid-al-adha": """eid-al-adha eid-ul-adha eid-ul-azha eid-el-adha eid-al-azha eid-adha eidul-adha eid-el-kabir
        bakra-eid bakrid qurbani-eid aïd-el-adha aïd-al-adha aïd-el-kébir tabaski idul-adha iduladha aidiladha
        hari-raya-haji hari-raya-korban lebaran-haji kurban-bayramı babbar-sallah sallah-babba عيد-الأضحى عید-قربان
        عید-سعید-قربان بقر-عید ঈদুল-আজহা ঈদুল-আযহা ঈদ-উল-আযহা ঈদ-উল-আজহা কোরবানির-ঈদ""",
    "ghadir": "eid-al-ghadir eid-e-ghadir ghadir ghadeer عيد-الغدير عید-غدیر عید-غدیر-خم غدیر",
    "arbain": "arbain arbaeen chehlum الأربعين اربعین چہلم",
    "tasua": "tasua تاسوعاء تاسوعا",
    "regaib": "regaib regaib-kandili regaip-kandili الرغائب",
    "eid-al-fitr eid-al-adha": "eid aïd bayram sallah عيد العيد ঈদ",
}

FILLERS = """
of the on in day month year date dated born is it at corresponding corresponds to equivalent ie
le la de du au an année jour mois correspondant correspond à soit en
tanggal tgl tarikh hari raya bulan tahun ke pada yang bersamaan bertepatan dengan atau jatuh
legi pahing paing pon wage kliwon
günü gün yılı yılının senesi ayı ayının tarih tarihi tarihinde da te ta i
من في يوم شهر سنة عام لسنة لعام العام بتاريخ تاريخ التاريخ حرر الموافق الموافقة المصادف يوافق موافق ل لشهر هو
سن سال ماه روز برابر با مصادف مطابق بمطابق مورخ مورخہ بروز کی کا کو
তারিখ সাল সালে সালের সন মাস মাসের রোজ মোতাবেক ও বঙ্গাব্দ বাংলা মাহে পবিত্র
ga ranar rana wata watan shekara shekarar daidai wanda wadda ya ta yi na
shahr shahre shehr shehre shahru syahru mah mahe maah wulan sasi asab
al el ul e holy blessed sacré béni suci
mubarak mubarek mubarok kareem karim haram sharif shareef şerif muazzam moazzam muazam mukarram murajjab
muzaffar khair المبارك مبارك الكريم الحرام المعظم المكرم المرجب المظفر الخير الشريف الأصب الأبرك الأنور الفضيل
السعيد شریف মোবারক
"""
# What a form calls a date. These say whose date it is, and never which.
ENGLISH_LABELS = (
    "DOB DOD birth birthday birthdate died death issue issued expiry expires hired signed married"
)
LABELS = f"""{ENGLISH_LABELS}
né née naissance décédé décédée décès fait délivré délivrée lahir kelahiran dilahirkan wafat meninggal
doğum doğumlu ölüm vefat الميلاد ميلاد الولادة ولادة ولد ولدت مواليد المولود الوفاة وفاة توفي توفيت الإصدار
الانتهاء تولد متولد ولادت وفات صدور پیدائش জন্ম জন্মতারিখ মৃত্যু
"""
# These end a place, as in "Paris le 20 mai 1990".
BEFORE_A_DATE = "on dated le pada tanggal tgl في بتاريخ مورخ مورخہ"
# A label that holds a word of the next two lists is never left out.
SHIFTS = """
before after since until till from by next previous prior following preceding later earlier ago past plus minus
not except between about around circa approx approximately maybe days week weeks months years nights morrow
avant après depuis jusque jusqu'au lendemain surlendemain vers environ entre jours semaine semaines pas
sebelum sesudah setelah selepas sejak sampai hingga sehari seminggu sekitar antara menjelang bukan lusa
önce sonra önceki sonraki ertesi beri kadar itibaren hafta yaklaşık civarı değil
قبل بعد قبيل بعيد منذ حتى حوالي نحو تقريبا بين تالي سابق أيام يومين بيوم أسبوع ليس
پیش پس تا حدود فردای پہلے تک اگلے پچھلے আগে পরে পর আগের পরের পূর্বে থেকে পর্যন্ত প্রায়
"""
OTHER_CALENDARS = """
BC BCE BH SM MÖ av solar solaire persian persan iranian afghan syamsiah şemsi güneş buddhist bouddhiste buddha
thai hebrew jewish hébraïque ibrani coptic copte ethiopian ethiopic éthiopien bengali bangla saka samvat vikram
nepali javanese jawa ottoman minguo amazigh misri fasli style calendar calendrier kalender kalendar
takvim takvimi تقويم فارسي ایرانی جلالی شاهنشاهی قبطي عبري بکرمی সৌর পঞ্জিকা
"""
# What a language glues to a word. Each is tried only on a word that is not known as it stands.
PREFIXES = "و ل ب ال"
SUFFIXES = "ul il in un nin nun da de ta te i ের র ে ই ویں یں"
