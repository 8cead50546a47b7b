import os
import sys
import threading

import django
from django.utils.translation import trans_real

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hijrical.settings")
django.setup(set_prefix=False)

from calendar_app.announcements.revisions import TokenWatch  # noqa: E402
from calendar_app.routes import cost_of  # noqa: E402
from calendar_app.traffic.queues import QueuedHandler, Queues  # noqa: E402
from calendar_app.traffic.replies import ReplyCache  # noqa: E402

# A page gives up Python's lock dozens of times, and waits this long each time if another queue is busy.
sys.setswitchinterval(0.0005)
# Django keeps the active language in a store that is safe for async code, at a tenth of a page's time.
vars(trans_real)["_active"] = threading.local()
application = ReplyCache(Queues(QueuedHandler(), cost_of).answer, TokenWatch().current)
