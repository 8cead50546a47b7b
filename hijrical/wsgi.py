import os

from django.core.wsgi import get_wsgi_application

from calendar_app.announcements.token import TokenWatch
from calendar_app.traffic.queues import Queues
from calendar_app.traffic.reply_cache import ReplyCache

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hijrical.settings")
application = ReplyCache(Queues(get_wsgi_application()).answer, TokenWatch().current)
