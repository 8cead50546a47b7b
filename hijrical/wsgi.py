import os

from django.core.wsgi import get_wsgi_application

from calendar_app.traffic.lanes import Lanes

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hijrical.settings")
application = Lanes(get_wsgi_application())
