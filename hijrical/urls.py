from django.contrib import admin
from django.urls import include, path

urlpatterns = [path("admin/", admin.site.urls), path("", include("calendar_app.urls"))]

handler400 = "calendar_app.views.problems.bad_request"
handler404 = "calendar_app.views.problems.not_found"
handler500 = "calendar_app.views.problems.server_error"
