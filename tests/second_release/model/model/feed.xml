<?xml version="1.0"?><feed><entry awb-each="p in posts" awb-text="{p.title}"/></feed>
