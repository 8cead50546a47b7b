"""These lists hold the words of a date in each of the site's languages.

They hold only what CLDR lacks. Spaces part the entries, and a hyphen joins the words of one. Words that shift a
date ("before", "بعد") are only in `SHIFTS`, so that they are refused.
"""

COMMON_MONTHS = {
    1: "كانون-ثاني كانون2 جانوری январе",
    2: "febr fév pebruari فبروری فبراير faburairu fabrairu fab фев феврале",
    3: "مارت марте",
    4: "ابريل اپریل afrilu afi апреле",
    5: "مایو مه мае",
    6: "يونيه ژوئن yun июне",
    7: "يوليه جويليه ژوئیه جولای yul июле",
    8: "agt ags agst آگوست অগাস্ট আগষ্ট ogusta agu августе",
    9: "sept сен сентябре सितम्बर",
    10: "تشرين-أول تشرين1 октябре अक्तूबर",
    11: "nopember تشرين-ثاني تشرين2 nuw ноя ноябре नवम्बर",
    12: "كانون-أول كانون1 disemba декабре दिसम्बर",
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
OTHER_HIJRI_MONTHS = {
    1: "muharamu muharramu",
    3: "рабигуль-авваль",
    4: "рабигуль-ахир рабигуль-ахыр",
    8: "chaa syaa shabani шагбан",
    9: "shehrullah shahrullah ramadani ramazani ramalan ramalana",
    10: "shawali shawwali",
    11: "зуль-кагда",
}
# As Malaysia's prayer timetable prints them, and "Shw" as moment-hijri does.
HIJRI_MONTH_CODES = {3: "raw", 4: "rak", 5: "jaw", 6: "jak", 8: "syb", 10: "syw shw", 11: "zkh", 12: "zhj"}
# The letters by which Ottoman documents name the months.
OTTOMAN_MONTH_LETTERS = {
    1: "m م",
    2: "s ص",
    3: "ra را",
    4: "r ر",
    5: "ca جا",
    6: "c ج",
    7: "b ب",
    8: "ş ش",
    9: "n ن",
    10: "l ل",
    11: "za ذا",
    12: "z ذ",
}
# Named after their feasts and fasts. "Watan" is "the month of": without it, some are the feast itself.
HAUSA_MONTHS = {
    1: "watan-cika-ciki",
    3: "watan-takutaha watan-gani",
    7: "watan-azumin-tsofaffi watan-azumin-tsofafi",
    9: "watan-azumi",
    10: "watan-karamar-sallah watan-sallah-karama",
    12: "watan-layya watan-babbar-sallah watan-sallah-babba",
}
# Swahili counts the months from the end of the fast, so the first "mfunguo" is Shawwal.
SWAHILI_MONTHS = {
    10: "mfunguo-mosi mfunguo-wa-mosi mfunguo-wa-kwanza",
    11: "mfunguo-pili mfunguo-wa-pili",
    12: "mfunguo-tatu mfunguo-wa-tatu",
    1: "mfunguo-nne mfunguo-wa-nne",
    2: "mfunguo-tano mfunguo-wa-tano",
    3: "mfunguo-sita mfunguo-wa-sita",
    4: "mfunguo-saba mfunguo-wa-saba",
    5: "mfunguo-nane mfunguo-wa-nane",
    6: "mfunguo-tisa mfunguo-wa-tisa mfunguo-kenda",
    7: "mfunguo-kumi mfunguo-wa-kumi",
    8: "mfunguo-kumi-na-moja mfunguo-wa-kumi-na-moja",
    9: "mfunguo-kumi-na-mbili mfunguo-wa-kumi-na-mbili",
}
OTTOMAN_MONTHS = {
    1: "kanunusani kanun-ı-sani kanunisani",
    10: "teşrinievvel teşrin-i-evvel",
    11: "teşrinisani teşrin-i-sani",
    12: "kanunuevvel kanun-ı-evvel kanunievvel",
}
BENGALI_MONTHS = "বৈশাখ জ্যৈষ্ঠ আষাঢ় শ্রাবণ ভাদ্র আশ্বিন কার্তিক অগ্রহায়ণ পৌষ মাঘ ফাল্গুন চৈত্র"
WEEKDAYS = {
    0: "اثنين سوموار senen litinin lit पीर",
    1: "tues ثلاثاء tal",
    2: "weds أربعاء lar среду",
    3: "thur thurs خميس alh बृहस्पतिवार वीरवार जुमेरात",
    4: "jumuah jumah jummah juma jumaa jumma jumua جمعة جمعۃ-المبارک пятницу джума जुमा जुम्मा",
    5: "سبت asa субботу",
    6: "أحد lah इतवार",
}

HIJRI_ERA = """
AH H hij hijri hijra hijrah hijriah hijriyah hijriyyah hijriya hijiriyya hijira bayan-hijira hicri hégire
hégirien after-hijra after-hijrah after-the-hijra anno-hegirae lunar kameri هـ هـ.ق ق هج هجري هجرية الهجري
الهجرية للهجرة الهجرة قمری هجری-قمری হিজরি হিঃ হি
hijria hijiria hijiriya baada-ya-hijra х г.х хиджры хиджре хиджра л.х हिजरी हिज्री हि
"""
UMM_AL_QURA = "hijrah-umalqura islamic-umalqura"  # as Java and ICU name the calendar
BEFORE_THE_HIJRA = """
B.H before-hijra before-hijrah before-the-hijra before-the-hijrah avant-hégire av-H sebelum-hijrah sebelum-hijriah
hicretten-önce H.Ö kafin-hijira kabla-ya-hijra до-хиджры до-х ق.هـ قبل-الهجرة قبل-هجرة قبل-از-هجرت پیش-از-هجرت
قبل-هجری قبل-ہجرت ہجرت-سے-پہلے হিজরিপূর্ব হিজরতের-আগে হিজরতের-পূর্বে हिजरी-पूर्व हिजरत-से-पहले
"""
COMMON_ERA = """
CE AD M G masehi masihi miladi miladiyya MS ap.J-C apr.J-C م ء ع ميلادي ميلادية الميلادي للميلاد عیسوی
খ্রিস্টাব্দ খ্রিষ্টাব্দ খৃষ্টাব্দ খ্রি খ্রিঃ ইং ইংরেজি ঈসায়ী
BK baada-ya-kristo miladia н.э нашей-эры ई ईस्वी ईसवी
"""
SOLAR_HIJRI_ERA = (
    "SH HS AP shamsi jalali solar-hijri الشمسي شمسية هـ.ش ش هـ.خ شمسی خورشیدی هجری-شمسی هجری-خورشیدی"
)
GREGORIAN = """
gregorian grégorien N.S. gregori н.ст новому-стилю григорианский григорианскому григорианскому-календарю
ग्रेगोरियन ग्रेगोरी
"""
JULIAN = """
julian juliyan julien jülyen julius O.S. يولياني اليولياني باليولياني جولین ژولینی জুলিয়ান juliasi ст.ст
старому-стилю юл юлианский юлианскому юлианскому-календарю जूलियन
"""
RUMI = "rumi رومي"

NIGHT = """
night ليلة ليلة-يوم ليل شب رات malam gece gecesi nuit রাত রাতে রাত্রি রজনী dare daren tonight الليلة امشب
usiku ночь ночь-на ночью रात शब
"""
EVENING = """
evening after-sunset مساء شام شامگاه petang sore akşam akşamı soir soirée সন্ধ্যা সন্ধ্যায় yamma jioni
вечер вечером शाम
"""
EVE = "eve veille عشية jajibiri jajibirin mkesha канун"
LAST_DAY = """
last end آخر اخير سلخ نهاية ختام آخرین آخری پایان akhir terakhir son sonu dernier dernière fin শেষ karshen
mwisho последний последняя последнее конец आख़िरी अंतिम selh salkh salh
"""
THIRDS_OF_A_MONTH = {
    1: "evail awail avayel أوائل اوایل العشر-الأول العشر-الأولى العشر-الأوائل دهه-اول دهه-نخست",
    2: "evasıt awasit avaset أواسط العشر-الأوسط العشر-الوسطى العشر-الأواسط دهه-دوم",
    3: "evahir evahır awakhir avakher أواخر العشر-الأخير العشر-الأخيرة العشر-الأواخر دهه-سوم دهه-آخر",
}
# Hindi's "कल" and Urdu's "کل" are both yesterday and tomorrow, so alone they are refused.
DAYS_FROM_TODAY = {
    0: """today now اليوم الآن امروز آج hari-ini sekarang bugün aujourd'hui আজ আজকে yau
        yanzu leo sasa сегодня сейчас आज""",
    1: """tomorrow غدا بكرة فردا besok esok yarın demain আগামীকাল gobe
        kesho завтра आने-वाला-कल आने-वाले-कल""",
    -1: """yesterday أمس البارحة دیروز kemarin semalam kelmarin dün hier গতকাল jiya
        jana вчера बीता-कल बीते-कल""",
}

ORDINAL_ENDINGS = """
st nd rd th er re ère e ème º hb mi ویں واں ام ই লা রা ঠা শে তম nci ncı inci uncu го ого е ое й я ая वीं वां
वें
"""
# Cardinals and ordinals. Compounds are added up: "twenty first", "التاسع والعشرين", "dua puluh tujuh".
NUMBERS = {
    1: """one first start beginning أول الأول الأولى غرة فاتح الفاتح مستهل بداية الحادي الحادية واحد یک یکم اولین
        نخست آغاز ایک پہلی پہلا satu pertama kesatu awal bir birinci ilk başı un une premier première unième
        début এক প্রথম পহেলা পয়লা ɗaya farko farkon
        gurre ghurra ghurrah ghurrat moja mosi kwanza первый первая начало पहली पहला первое первого एक""",
    2: """two second الثاني الثانية ثاني دو دوم دومین دوسری دوسرا dua kedua iki ikinci deux deuxième দুই
        দ্বিতীয় দোসরা biyu
        mbili pili दूसरी второе второго दो""",
    3: """three third الثالث الثالثة ثالث سه سوم سومین تین تیسری تیسرا tiga ketiga üç üçüncü trois troisième তিন
        তৃতীয় তেসরা uku
        tatu तीसरी третье третьего तीन""",
    4: """four fourth الرابع الرابعة رابع چهار چهارم چار چوتھی empat keempat dört dördüncü quatre quatrième চার
        চতুর্থ চৌঠা huɗu
        nne четвёртое четвёртого चार""",
    5: """five fifth الخامس الخامسة خامس پنج پنجم پانچ lima kelima beş beşinci cinq cinquième পাঁচ পঞ্চম biyar
        tano пятое пятого पाँच""",
    6: """six sixth السادس السادسة سادس شش ششم چھ چھٹی enam keenam altı altıncı sixième ছয় ষষ্ঠ shida
        sita шестое шестого छह""",
    7: """seven seventh السابع السابعة سابع هفت هفتم سات tujuh ketujuh yedi yedinci sept septième সাত সপ্তম bakwai
        saba седьмое седьмого सात""",
    8: """eight eighth الثامن الثامنة ثامن هشت هشتم آٹھ delapan lapan kedelapan kelapan sekiz sekizinci huit
        huitième আট অষ্টম takwas
        nane восьмое восьмого आठ""",
    9: """nine ninth التاسع التاسعة تاسع نه نهم نو نویں sembilan kesembilan dokuz dokuzuncu neuf neuvième নয়
        নবম tara
        tisa девятое девятого नौ""",
    10: """ten tenth العاشر العاشرة عاشر عشر عشرة ده دهم دس sepuluh kesepuluh belas onuncu dix dixième দশ দশম goma
        kumi десятое десятого दस""",
    11: """eleven eleventh یازده یازدهم گیارہ گیارھویں sebelas kesebelas onze onzième এগারো
        одиннадцатое одиннадцатого ग्यारह""",
    12: "twelve twelfth دوازده دوازدهم بارہ بارھویں douze douzième বারো двенадцатое двенадцатого बारह",
    13: "thirteen thirteenth سیزده سیزدهم تیرہ treize treizième তেরো тринадцатое тринадцатого तेरह",
    14: """fourteen fourteenth چهارده چهاردهم چودہ quatorze quatorzième চৌদ্দ
        четырнадцатое четырнадцатого चौदह""",
    15: """fifteen fifteenth mid منتصف النصف نصف نیمه پانزده پانزدهم پندرہ nisfu nusu
        quinze quinzième পনেরো পনের
        пятнадцатое пятнадцатого पंद्रह""",
    16: "sixteen sixteenth شانزده شانزدهم سولہ seize seizième ষোলো шестнадцатое шестнадцатого सोलह",
    17: "seventeen seventeenth هفده هفدهم سترہ সতেরো семнадцатое семнадцатого सत्रह",
    18: "eighteen eighteenth هجده هجدهم هیجدهم اٹھارہ আঠারো восемнадцатое восемнадцатого अठारह",
    19: "nineteen nineteenth نوزده نوزدهم انیس উনিশ девятнадцатое девятнадцатого उन्नीस",
    20: """twenty twentieth العشرين العشرون عشرين عشرون بیست بیستم بیس yirmi yirminci vingt vingtième বিশ ashirin
        ishirini двадцать двадцатое двадцатого बीस""",
    21: "اکیس একুশ इक्कीस",
    22: "بائیس বাইশ बाईस",
    23: "تئیس تیئیس তেইশ तेईस",
    24: "چوبیس চব্বিশ चौबीस",
    25: "پچیس পঁচিশ पच्चीस",
    26: "چھبیس ছাব্বিশ छब्बीस",
    27: "ستائیس সাতাশ सत्ताईस",
    28: "اٹھائیس আটাশ अट्ठाईस",
    29: "انتیس ঊনত্রিশ উনত্রিশ उनतीस",
    30: """thirty thirtieth الثلاثين الثلاثون ثلاثين ثلاثون سی سی‌ام تیس otuz otuzuncu trente trentième ত্রিশ talatin
        thelathini тридцатое тридцатого तीस""",
}
NUMBER_JOINERS = "and و et da sha"
SWAHILI_AND = "na"  # after one of the next; otherwise it is a Hausa filler
SWAHILI_TENS = "kumi ishirini"
TIMES_TEN = "puluh"
TURKISH_TEN = "on"  # before one of the next; otherwise it is an English filler
TURKISH_UNITS = """
bir iki üç dört beş altı yedi sekiz dokuz birinci ikinci üçüncü dördüncü beşinci altıncı yedinci sekizinci
dokuzuncu
"""

# Beside the names that the site itself shows, in all its languages.
EVENTS = {
    "new-year": """hijri-new-year muslim-new-year رأس-السنة رأس-السنة-الهجرية tahun-baru-islam tahun-baru-hijriah
        tahun-baru-hijriyah maal-hijrah hicri-yılbaşı nouvel-an-musulman nouvel-an-hégirien
        sabuwar-shekarar-musulunci mwaka-mpya-wa-kiislamu мусульманский-новый-год новый-год-по-хиджре
        इस्लामी-नया-साल""",
    "ashura": """ashura ashoura ashoora achoura asyura aşure عاشوراء عاشورا عاشورہ আশুরা tamkharit
        ашура ашуры आशूरा""",
    "mawlid": """mawlid mawlid-an-nabi mawlid-al-nabi milad-un-nabi eid-milad-un-nabi eid-e-milad eid-e-milad-un-nabi
        maulid maulid-nabi maulid-nabi-muhammad maulud maulidi mouloud mawlid-ennabaoui maulidur-rasul mevlid
        mevlid-kandili المولد المولد-النبوي عيد-المولد-النبوي عید-میلاد-النبی میلاد-النبی ঈদে-মিলাদুন্নবী মিলাদুন্নবী
        mauludi maulidi-ya-mtume мавлид маулид мавлид-ан-наби маулид-ан-наби मीलाद-उन-नबी ईद-मीलाद-उन-नबी
        ईद-ए-मीलाद मिलादुन्नबी ईद-मिलादुन्नबी बारावफ़ात""",
    "isra-miraj": """isra-miraj isra-and-miraj isra-wal-miraj isra-mikraj israk-mikraj shab-e-meraj shab-e-miraj
        miraç-kandili miraç الإسراء-والمعراج معراج শবে-মেরাজ শবে-মিরাজ
        isra-da-miraji isra-na-miraji miraji мирадж исра-и-мирадж शब-ए-मेराज शबे-मेराज""",
    "mid-shaban": """shab-e-barat shab-e-baraat laylat-al-baraah berat-kandili berat شب-برات شب-براءت শবে-বরাত
        бараат ночь-бараат ляйлят-аль-бараат शब-ए-बरात शब-ए-बारात शबे-बरात""",
    "laylat-al-qadr": """laylatul-qadr lailatul-qadr lailatul-qadar laylat-ul-qadr lailat-al-qadr shab-e-qadr
        night-of-power night-of-decree nuit-du-destin kadir-gecesi ليلة-القدر شب-قدر শবে-কদর লাইলাতুল-কদর
        lailatul-kadari daren-lailatul-kadari laylatul-qadri usiku-wa-cheo ляйлят-аль-кадр лейлят-аль-кадр
        ляйлятуль-кадр ночь-предопределения शब-ए-क़द्र शबे-क़द्र लैलतुल-क़द्र""",
    "eid-al-fitr": """eid-al-fitr eid-ul-fitr eid-el-fitr eid-ul-fitar eid-fitr id-ul-fitr eidul-fitr aïd-el-fitr
        aïd-al-fitr aïd-el-seghir korité idul-fitri idulfitri aidilfitri lebaran hari-raya-puasa ramazan-bayramı
        şeker-bayramı karamar-sallah sallah-karama عيد-الفطر عید-فطر عید-سعید-فطر ঈদুল-ফিতর ঈদ-উল-ফিতর রোজার-ঈদ
        idin-karamar-sallah idd-el-fitr idd-ul-fitr idi-el-fitri eid-el-fitri idi-ndogo ураза-байрам
        ид-аль-фитр рамазан-байрам ईद-उल-फ़ित्र ईद-उल-फ़ितर ईदुल-फ़ित्र मीठी-ईद""",
    "arafah": """arafah arafa arafat arefe عرفة عرفات وقفة-عرفة وقفة-عرفات আরাফা আরাফাহ
        арафа арафат अरफ़ा अराफ़ात""",
    "eid-al-adha": """eid-al-adha eid-ul-adha eid-ul-azha eid-el-adha eid-al-azha eid-adha eidul-adha eid-el-kabir
        bakra-eid bakrid qurbani-eid aïd-el-adha aïd-al-adha aïd-el-kébir tabaski idul-adha iduladha aidiladha
        hari-raya-haji hari-raya-korban lebaran-haji kurban-bayramı babbar-sallah sallah-babba عيد-الأضحى عید-قربان
        عید-سعید-قربان بقر-عید ঈদুল-আজহা ঈদুল-আযহা ঈদ-উল-আযহা ঈদ-উল-আজহা কোরবানির-ঈদ
        sallar-layya idin-babbar-sallah idd-el-adha idd-ul-adha idd-el-hajj eid-el-hajj idi-kubwa
        курбан-байрам ид-аль-адха ईद-उल-अज़हा ईद-उल-अधा ईदुल-अज़हा ईद-उल-ज़ुहा बकरीद बक़रा-ईद""",
    "ghadir": """eid-al-ghadir eid-e-ghadir ghadir ghadeer عيد-الغدير عید-غدیر عید-غدیر-خم غدیر
        гадир-хум ईद-ए-ग़दीर""",
    "arbain": "arbain arbaeen chehlum الأربعين اربعین چہلم арбаин चेहल्लुम",
    "tasua": "tasua تاسوعاء تاسوعا",
    "regaib": "regaib regaib-kandili regaip-kandili الرغائب рагаиб ночь-рагаиб",
    "eid-al-fitr eid-al-adha": "eid aïd bayram sallah عيد العيد ঈদ idd idi байрам ईद",
}

FILLERS = """
of the on in day month year date dated born is it at corresponding corresponds to equivalent ie
le la de du au an année jour mois correspondant correspond à soit en
tanggal tgl tarikh hari raya bulan tahun ke pada yang bersamaan bertepatan dengan atau jatuh
legi pahing paing pon wage kliwon
fi sene sana sanat senet günü gün yılı yılının senesi ayı ayının tarih tarihi tarihinde da te ta i
من في يوم شهر سنة عام لسنة لعام العام بتاريخ تاريخ التاريخ حرر الموافق الموافقة المصادف يوافق موافق ل لشهر هو
سن سال ماه روز برابر با مصادف مطابق بمطابق مورخ مورخہ بروز کی کا کو
তারিখ সাল সালে সালের সন মাস মাসের রোজ মোতাবেক ও বঙ্গাব্দ বাংলা মাহে পবিত্র
ga ranar rana wata watan shekara shekarar daidai wanda wadda ya ta yi na
shahr shahre shehr shehre shahru syahru mah mahe maah wulan sasi asab
al el ul e holy blessed sacré béni suci
mubarak mubarek mubarok kareem karim haram sharif shareef şerif muazzam moazzam muazam mukarram murajjab
muzaffar khair المبارك مبارك الكريم الحرام المعظم المكرم المرجب المظفر الخير الشريف الأصب الأبرك الأنور الفضيل
السعيد شریف মোবারক
tarehe siku mwezi mwaka wa mnamo sawa mtukufu г год года году месяц месяца день числа число дата в по
соответствует священного तारीख़ दिनांक दिन माह महीना महीने सन साल वर्ष का की के को मुताबिक़ मुबारक
"""
# What a form calls a date. These say whose date it is, and never which.
ENGLISH_LABELS = (
    "DOB DOD birth birthday birthdate died death issue issued expiry expires hired signed married"
)
LABELS = f"""{ENGLISH_LABELS}
né née naissance décédé décédée décès fait délivré délivrée lahir kelahiran dilahirkan wafat meninggal
doğum doğumlu ölüm vefat الميلاد ميلاد الولادة ولادة ولد ولدت مواليد المولود الوفاة وفاة توفي توفيت الإصدار
الانتهاء تولد متولد ولادت وفات صدور پیدائش জন্ম জন্মতারিখ মৃত্যু
haihuwa kuzaliwa alizaliwa рождения родился родилась смерти выдан выдачи जन्म जन्मतिथि मृत्यु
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
kafin bayan tun har jibi shekaranjiya mako kabla baada tangu hadi mpaka kati juzi keshokutwa kutwa wiki до
после перед через спустя назад накануне около между не дней дня неделю недели послезавтра позавчера पहले बाद
पूर्व से तक लगभग अगले पिछले कल परसों
"""
OTHER_CALENDARS = """
BC BCE BH SM MÖ av solar solaire persian persan iranian afghan syamsiah şemsi güneş buddhist bouddhiste buddha
thai hebrew jewish hébraïque ibrani coptic copte ethiopian ethiopic éthiopien bengali bangla saka samvat vikram
nepali javanese jawa ottoman minguo amazigh misri fasli style calendar calendrier kalender kalendar
takvim takvimi تقويم فارسي ایرانی جلالی شاهنشاهی قبطي عبري بکرمی সৌর পঞ্জিকা
KK kalanda kalenda календарь календарю стилю солнечной солнечному संवत विक्रम शक पंचांग कैलेंडर
"""
# What a language glues to a word. Each is tried only on a word that is not known as it stands.
PREFIXES = "و ل ب ال"
SUFFIXES = "ul il in un nin nun da de ta te i ের র ে ই ویں یں"
