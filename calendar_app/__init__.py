"""The site: places, forms, views, API and translations. It does no astronomy."""
