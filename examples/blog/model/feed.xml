<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <title awb-text="{site.title}"/>
  <id awb-text="{site.url}/"/>
  <link rel="self" awb-attr:href="{site.url}/feed.xml"/>
  <author><name awb-text="{site.title}"/></author>
  <updated awb-text="{posts|map(attribute='date')|max|dateformat(format='short')}T00:00:00Z"/>
  <entry awb-each="post in (posts|sort(attribute='date', reverse=true))[:20]">
    <title awb-text="{post.title}"/>
    <id awb-text="{site.url}/posts/{post.slug|urlencode}.html"/>
    <link awb-attr:href="{site.url}/posts/{post.slug}.html"/>
    <updated awb-text="{post.date|dateformat(format='short')}T00:00:00Z"/>
    <content type="html" awb-text="{post.body}"/>
  </entry>
</feed>
