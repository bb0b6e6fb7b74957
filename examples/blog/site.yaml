site:
  title: Understory
  tagline: Notes on trees, and on what lives beneath them
  url: https://example.com
  per_page: 3
