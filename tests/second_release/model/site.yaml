title: Woods
version: 1.10
day: 2024-03-05T14:30:00Z
note: <b onclick=f()>Hello</b>
link: javascript:f()
user: {name: Ann, size: m, news: true, address: {town: Ely}}
