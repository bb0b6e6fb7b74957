<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc awb-text="{site.url}/"/></url>
  <url awb-each="post in posts">
    <loc awb-text="{site.url}/posts/{post.slug|urlencode}.html"/>
    <lastmod awb-text="{post.date|dateformat(format='short')}"/>
  </url>
</urlset>
