# Faults of accessibility that the markup alone shows, even in a template.
#
# A check passes over an element to which code may add what it lacks: by a spread in its tag
# (`:has-spread`), by code or a directive in it or in a value (`:has-code`), or by a component
# (`:component`). Attributes such as `data-i18n` and `asp-for` are those by which a well-known
# library gives an element its text or its `id`. `:component *:not(* > *)` is markup in a prop.
version: 1
rules:
  - id: img-alt
    message: An image needs an `alt`, which is empty if the image is only decoration.
    select: >-
      img:not([alt], :has-code(alt), [aria-label], [aria-labelledby], [title], [role=presentation], [role=none],
      :has-spread, :component, [hidden], [hidden] *, [aria-hidden], [aria-hidden=true] *)
    tests:
      - { before: <img src=a>, findings: 1 }
      - { before: <img src=a alt=""><img src=b role=none>, findings: 0 }
      - { before: '<img :alt="name"><img v-bind="rest">', syntax: vue, findings: 0 }
      - { before: "<img {{ attributes }}>", findings: 0 }
      - { before: '<div x-data><img :alt="name"></div>', syntax: html, findings: 0 }
      - { before: "<img {% if lazy %}loading=lazy{% endif %}>", findings: 1 }

  - id: image-input-alt
    message: An image that is a button needs an `alt` that says what it does.
    select: >-
      input[type=image]:not([alt]:not([alt=""]), :has-code(alt), [aria-label], [aria-labelledby], [title],
      :has-code(type), :has-spread)
    tests:
      - { before: <input type=image src=a><input type=image src=b alt=Go>, findings: 1 }

  - id: area-alt
    message: An area of an image map needs an `alt` that says where it leads.
    select: area[href]:not([alt]:not([alt=""]), :has-code(alt), [aria-label], [aria-labelledby], [title], :has-spread)
    tests:
      - { before: <area href=a><area href=b alt=Oak>, findings: 1 }

  - id: button-name
    message: A button needs a name. Give it text or an `aria-label`.
    select: >-
      button:not(:text-matches("\S"), [aria-label]:not([aria-label=""]), :has-code(aria-label), [aria-labelledby],
      [title]:not([title=""]), :has-code(title), :has-code, :has-spread, :component, :component *:not(* > *),
      [data-i18n], [data-l10n-id], [data-bind], [translate], [hidden], [hidden] *, [aria-hidden], [aria-hidden=true] *,
      label *, label[for] ~ [id], :has([alt]:not([alt=""]), :has-code(alt), [aria-label], [aria-labelledby], [title],
      :has-code, :has-spread, :component, [data-i18n], [data-l10n-id], [data-bind], [translate])),
      input[type=button]:not([value]:not([value=""]), :has-code(value), [aria-label], [aria-labelledby], [title],
      :has-code(type), :has-spread, [data-i18n], [data-l10n-id], [data-bind], label *, [hidden])
    tests:
      - { before: <button><i class="icon"></i></button><input type=button>, findings: 2 }
      - { before: <button aria-label=""></button><button x-text="label"></button>, findings: 1 }
      - { before: <button><img src=a alt=Save></button><button aria-label=Close></button>, findings: 0 }
      - { before: "<button>{{ label }}</button><button><x-icon /></button>", findings: 0 }
      - { before: '<button v-text="label" /><button><slot /></button>', syntax: vue, findings: 0 }

  - id: link-name
    message: A link needs a name. Give it text or an `aria-label`, or give its image an `alt`.
    select: >-
      a[href]:not(:text-matches("\S"), [aria-label]:not([aria-label=""]), :has-code(aria-label), [aria-labelledby],
      [title]:not([title=""]), :has-code(title), :has-code, :has-spread, :component, :component *:not(* > *),
      [data-i18n], [data-l10n-id], [data-bind], [translate], [hidden], [hidden] *, [aria-hidden], [aria-hidden=true] *,
      :has([alt]:not([alt=""]), :has-code(alt), [aria-label], [aria-labelledby], [title],
      :has-code, :has-spread, :component, [data-i18n], [data-l10n-id], [data-bind], [translate]))
    tests:
      - { before: '<a href=/><img src=a alt=""></a><a name=top></a>', findings: 1 }
      - { before: <a href=/><svg><title>Home</title></svg></a>, findings: 0 }
      - { before: "const a = <a href={url}>{label}</a>;", syntax: jsx, findings: 0 }
      - { before: 'const a = <Button render={<a href="/" />}>Home</Button>;', syntax: jsx, findings: 0 }
      - { before: "{% if a %}<a href=a>{% else %}<a href=b>{% endif %}Oak</a>", findings: 0 }

  - id: heading-name
    message: A heading needs text.
    select: >-
      :is(h1, h2, h3, h4, h5, h6):not(:text-matches("\S"), [aria-label], [aria-labelledby], [title], :has-code,
      :has-spread, :component, [data-i18n], [data-l10n-id], [data-bind], [translate], :has(*), [id], [class], [hidden],
      [aria-hidden=true])
    tests:
      - { before: <h1> </h1><h2 id=filled-by-script></h2>, findings: 1 }

  - id: control-label
    message: A control needs a label. Put it in a `label`, give it an `id` for one, or give it an `aria-label`.
    # Code beside a control, or a template that includes this one, may put a label around it.
    select: >-
      :is(input, select, textarea):not([id], [aria-label], [aria-labelledby], [title], [placeholder], :has-spread,
      :component, [asp-for], [th\:field], [data-th-field], label *, :component *, :has-code > *, :root,
      [type=hidden], [type=submit], [type=reset], [type=button], [type=image], :has-code(type), [hidden], [hidden] *,
      [aria-hidden], [style*="display:none"], [style*="display: none"])
    tests:
      - { before: <form><input name=a><input type=hidden></form>, findings: 1 }
      - { before: <label>Name <input></label><p><label for=b>Age</label><input id=b></p>, findings: 0 }
      - { before: "<p><%= f.label :a do %><input type=checkbox> Yes<% end %></p>", findings: 0 }
      - { before: '<p><input th:replace="~{field}"><input th:field="*{name}"></p>', syntax: thymeleaf, findings: 0 }

  - id: frame-title
    message: A frame needs a `title` that says what it shows.
    select: >-
      iframe:not([title]:not([title=""]), :has-code(title), [aria-label], [aria-labelledby], :has-spread, [hidden],
      [aria-hidden=true], [style*="display:none"], [style*="display: none"])
    tests:
      - { before: <iframe src=a></iframe><iframe src=b title=Map></iframe>, findings: 1 }

  - id: html-lang
    message: A page needs a `lang`, so that a screen reader speaks it in its own language.
    # Thymeleaf wraps a mere part of a page in an `html` too.
    select: >-
      html:not([lang]:not([lang=""]), :has-code(lang), [xml\:lang], :has-spread, :component, :implied,
      [xmlns\:th]:not(:has(title)))
    tests:
      - { before: <html><p>Oak, findings: 1 }
      - { before: <html lang=en><p>Oak, findings: 0 }
      - { before: <head><title>A part of a page</title></head>, findings: 0 }

  - id: page-title
    message: A page's `title` needs text.
    select: head > title:not(:text-matches("\S"), :has-code, :has-spread, :component, [data-i18n], [data-l10n-id], [data-bind])
    tests:
      - { before: <head><title></title></head>, findings: 1 }
      - { before: "<head><title>{{ title }}</title></head>", findings: 0 }

  - id: zoom
    message: Let people zoom. Remove `user-scalable=no` and `maximum-scale=1`.
    select: >-
      meta[name=viewport]:is([content*="user-scalable=no" i], [content*="user-scalable=0" i],
      [content*="maximum-scale=1" i]:not([content*="maximum-scale=10" i]))
    tests:
      - { before: '<meta name=viewport content="width=device-width, user-scalable=no">', findings: 1 }
      - { before: '<meta name=viewport content="width=device-width, maximum-scale=5">', findings: 0 }

  - id: positive-tabindex
    message: A `tabindex` above 0 takes an element out of the page's order. Use 0, and order the markup.
    select: >-
      [tabindex]:is([tabindex^="1"], [tabindex^="2"], [tabindex^="3"], [tabindex^="4"], [tabindex^="5"],
      [tabindex^="6"], [tabindex^="7"], [tabindex^="8"], [tabindex^="9"]):not(:has-code(tabindex), :component)
    tests:
      - { before: <a tabindex=2></a><a tabindex=0></a><a tabindex=-1></a>, findings: 1 }

  - id: hidden-focus
    message: The keyboard can reach this, but a screen reader cannot. Remove `aria-hidden`, or add `tabindex="-1"`.
    select: >-
      :is(a[href], button, input, select, textarea)[aria-hidden=true]:not([tabindex], [disabled], [hidden],
      [type=hidden], [inert], [style], :has-spread)
    tests:
      - { before: <button aria-hidden=true>x</button><a href=/ aria-hidden=true tabindex=-1></a>, findings: 1 }

  - id: nested-controls
    message: A link or a button may not hold another control. Make it one element.
    select: :is(a[href], button):not(:has-code) :is(a[href], button, input:not([type=hidden]), select, textarea)
    tests:
      - { before: <a href=/><button>Go</button></a>, findings: 1 }

  - id: moving-text
    message: Text that moves or blinks cannot be stopped, and is hard to read.
    select: marquee, blink
    tests:
      - { before: <marquee>News</marquee>, findings: 1 }
