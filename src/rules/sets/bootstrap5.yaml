# Moves markup from Bootstrap 4 to Bootstrap 5.
#
# The first rules rename what has a sure new name. The others find what needs a person: a warning is
# about markup that no longer works, and a note about a small change of looks, or a doubt.
version: 1
rules:
  # Classes

  # `visually-hidden` beside the new class would hide a skip link for good. Where code has a part in the
  # classes, awb cannot tell whether the two meet, and `skip-links-in-code` finds it.
  - id: skip-links
    select: .sr-only-focusable:not(:has-code(class))
    steps:
      - remove-class: sr-only
      - rename-class: { sr-only-focusable: visually-hidden-focusable }
    tests:
      - before: <a class="sr-only sr-only-focusable">Skip</a>
        after: <a class="visually-hidden-focusable">Skip</a>
      - { before: '<a class="sr-only {% if a %}sr-only-focusable{% endif %}"></a>', findings: 0 }

  # The main table lists each size, so that it spares a project's own `pl-list`. It would leave a size
  # that code gives. In a pattern, a piece of code is one character from U+40000 on.
  - id: spacing-by-code
    select: >-
      :has-code(class):is([class*="l-{{"], [class*="r-{{"], [class*="l-{"], [class*="r-{"], [class*="l-${"],
      [class*="r-${"], [class*="l-<?"], [class*="r-<?"], [class*="l-<%"], [class*="r-<%"], [class*="l-@"], [class*="r-@"])
    steps:
      - sub-attr: [class, '(^|\s)([mp])l-([\x{40000}-\x{DFFFF}])', '${1}${2}s-${3}']
      - sub-attr: [class, '(^|\s)([mp])r-([\x{40000}-\x{DFFFF}])', '${1}${2}e-${3}']
    tests:
      - before: <p class="ml-{{ depth }} pr-{{ a }} col-{{ b }} pl-list"></p>
        after: <p class="ms-{{ depth }} pe-{{ a }} col-{{ b }} pl-list"></p>

  - id: renamed-classes
    steps:
      # Left and right have become start and end.
      - rename-class: {
          ml-0: ms-0, ml-1: ms-1, ml-2: ms-2, ml-3: ms-3, ml-4: ms-4, ml-5: ms-5,
          ml-auto: ms-auto, ml-n1: ms-n1, ml-n2: ms-n2, ml-n3: ms-n3, ml-n4: ms-n4, ml-n5: ms-n5,
          ml-sm-*: ms-sm-*, ml-md-*: ms-md-*, ml-lg-*: ms-lg-*, ml-xl-*: ms-xl-*,
          mr-0: me-0, mr-1: me-1, mr-2: me-2, mr-3: me-3, mr-4: me-4, mr-5: me-5,
          mr-auto: me-auto, mr-n1: me-n1, mr-n2: me-n2, mr-n3: me-n3, mr-n4: me-n4, mr-n5: me-n5,
          mr-sm-*: me-sm-*, mr-md-*: me-md-*, mr-lg-*: me-lg-*, mr-xl-*: me-xl-*,
          pl-0: ps-0, pl-1: ps-1, pl-2: ps-2, pl-3: ps-3, pl-4: ps-4, pl-5: ps-5,
          pl-sm-*: ps-sm-*, pl-md-*: ps-md-*, pl-lg-*: ps-lg-*, pl-xl-*: ps-xl-*,
          pr-0: pe-0, pr-1: pe-1, pr-2: pe-2, pr-3: pe-3, pr-4: pe-4, pr-5: pe-5,
          pr-sm-*: pe-sm-*, pr-md-*: pe-md-*, pr-lg-*: pe-lg-*, pr-xl-*: pe-xl-*,
          float-left: float-start, float-right: float-end,
          float-sm-left: float-sm-start, float-sm-right: float-sm-end,
          float-md-left: float-md-start, float-md-right: float-md-end,
          float-lg-left: float-lg-start, float-lg-right: float-lg-end,
          float-xl-left: float-xl-start, float-xl-right: float-xl-end,
          text-left: text-start, text-right: text-end,
          text-sm-left: text-sm-start, text-sm-right: text-sm-end,
          text-md-left: text-md-start, text-md-right: text-md-end,
          text-lg-left: text-lg-start, text-lg-right: text-lg-end,
          text-xl-left: text-xl-start, text-xl-right: text-xl-end,
          dropdown-menu-left: dropdown-menu-start, dropdown-menu-right: dropdown-menu-end,
          dropdown-menu-sm-left: dropdown-menu-sm-start, dropdown-menu-sm-right: dropdown-menu-sm-end,
          dropdown-menu-md-left: dropdown-menu-md-start, dropdown-menu-md-right: dropdown-menu-md-end,
          dropdown-menu-lg-left: dropdown-menu-lg-start, dropdown-menu-lg-right: dropdown-menu-lg-end,
          dropdown-menu-xl-left: dropdown-menu-xl-start, dropdown-menu-xl-right: dropdown-menu-xl-end,
          border-left: border-start, border-left-0: border-start-0,
          border-right: border-end, border-right-0: border-end-0,
          rounded-left: rounded-start, rounded-right: rounded-end,
          left-0: start-0, left-50: start-50, left-100: start-100,
          right-0: end-0, right-50: end-50, right-100: end-100,
          dropleft: dropstart, dropright: dropend,
          carousel-item-left: carousel-item-start, carousel-item-right: carousel-item-end,
          bs-tooltip-left: bs-tooltip-start, bs-tooltip-right: bs-tooltip-end,
          bs-popover-left: bs-popover-start, bs-popover-right: bs-popover-end
        }
      # Text, layout and helpers.
      - rename-class:
          font-weight-bold: fw-bold
          font-weight-bolder: fw-bolder
          font-weight-normal: fw-normal
          font-weight-light: fw-light
          font-weight-lighter: fw-lighter
          font-italic: fst-italic
          text-monospace: font-monospace
          no-gutters: g-0
          rounded-sm: rounded-1
          rounded-lg: rounded-3
          sr-only: visually-hidden
          thead-light: table-light
          thead-dark: table-dark
          embed-responsive: ratio
          embed-responsive-1by1: ratio-1x1
          embed-responsive-4by3: ratio-4x3
          embed-responsive-16by9: ratio-16x9
          embed-responsive-21by9: ratio-21x9
          embed-responsive-item: ""
          ratio-1by1: ratio-1x1
          ratio-4by3: ratio-4x3
          ratio-16by9: ratio-16x9
          ratio-21by9: ratio-21x9
      # A badge's text is white, unless a class says otherwise.
      - rename-class:
          badge-primary: bg-primary
          badge-secondary: bg-secondary
          badge-success: bg-success
          badge-danger: bg-danger
          badge-info: bg-info
          badge-dark: bg-dark
          badge-warning: bg-warning text-dark
          badge-light: bg-light text-dark
          badge-pill: rounded-pill
      # Custom controls have become the ordinary ones.
      - rename-class:
          custom-control: form-check
          custom-checkbox: ""
          custom-radio: ""
          custom-switch: form-switch
          custom-control-inline: form-check-inline
          custom-control-input: form-check-input
          custom-control-label: form-check-label
          custom-select: form-select
          custom-select-sm: form-select-sm
          custom-select-lg: form-select-lg
          custom-range: form-range
          form-control-range: form-range
          form-control-file: form-control
    tests:
      - before: <p class="ml-2 pr-md-3 mr-n1 text-lg-right font-italic pl-list">
        after: <p class="ms-2 pe-md-3 me-n1 text-lg-end fst-italic pl-list">
      - before: <div class="custom-control custom-checkbox"><input class="custom-control-input"></div>
        after: <div class="form-check"><input class="form-check-input"></div>
      - syntax: vue
        before: '<b :class="{ ''badge-light'': isOld }" />'
        after: '<b :class="{ ''bg-light text-dark'': isOld }" />'

  # These names are common words, so only Bootstrap's own elements get the new ones.
  - id: close-button
    select: :is(button, a, [data-dismiss], [data-bs-dismiss]).close
    steps:
      - rename-class: { close: btn-close }
    tests:
      - before: <button class="close"></button><td class="close">
        after: <button class="btn-close"></button><td class="close">

  - id: tooltip-arrow
    select: .tooltip > .arrow
    steps:
      - rename-class: { arrow: tooltip-arrow }
    tests:
      - before: <div class="tooltip"><div class="arrow"></div></div><i class="arrow"></i>
        after: <div class="tooltip"><div class="tooltip-arrow"></div></div><i class="arrow"></i>

  - id: popover-arrow
    select: .popover > .arrow
    steps:
      - rename-class: { arrow: popover-arrow }
    tests:
      - before: <div class="popover"><div class="arrow"></div></div>
        after: <div class="popover"><div class="popover-arrow"></div></div>

  - id: horizontal-collapse
    select: .collapse.width:not(:has-code(class))
    steps:
      - remove-class: width
      - add-class: collapse-horizontal
    tests:
      - before: <div class="collapse width"></div>
        after: <div class="collapse collapse-horizontal"></div>

  - id: carousel-indicators
    message: Bootstrap 5 expects no list here, and would show its numbers.
    select: :is(ol, ul).carousel-indicators:not(.list-unstyled)
    steps:
      - add-class: list-unstyled
    tests:
      - before: <ol class="carousel-indicators"></ol>
        after: <ol class="carousel-indicators list-unstyled"></ol>

  # Data attributes. Each plugin's are renamed only on the elements that it reads them from. A selector
  # has both spellings, for a project that is half moved.

  - id: modal-data
    select: .modal, [data-toggle=modal], [data-bs-toggle=modal]
    steps:
      - rename-attr:
          data-backdrop: data-bs-backdrop
          data-keyboard: data-bs-keyboard
          data-focus: data-bs-focus
    tests:
      - before: <div class="modal" data-backdrop="static" data-id="1"></div>
        after: <div class="modal" data-bs-backdrop="static" data-id="1"></div>

  - id: collapse-data
    select: .collapse, [data-toggle=collapse], [data-bs-toggle=collapse]
    steps:
      - rename-attr: { data-parent: data-bs-parent }
    tests:
      - before: <div class="collapse" data-parent="#a"></div><li data-parent="7">
        after: <div class="collapse" data-bs-parent="#a"></div><li data-parent="7">

  - id: dropdown-data
    select: "[data-toggle=dropdown], [data-bs-toggle=dropdown]"
    steps:
      - rename-attr:
          data-offset: data-bs-offset
          data-boundary: data-bs-boundary
          data-reference: data-bs-reference
          data-display: data-bs-display
    tests:
      - before: <a data-toggle="dropdown" data-display="static"></a>
        after: <a data-toggle="dropdown" data-bs-display="static"></a>

  - id: toggle-data
    select: >-
      [data-toggle=modal], [data-toggle=collapse], [data-toggle=dropdown], [data-toggle=tab],
      [data-toggle=pill], [data-toggle=list], [data-toggle=button], [data-bs-toggle]:not([data-toggle])
    steps:
      - rename-attr: { data-toggle: data-bs-toggle, data-target: data-bs-target }
    tests:
      - before: <a data-toggle="tab" data-target="#a"></a><a data-toggle="lightbox" data-target="b"></a>
        after: <a data-bs-toggle="tab" data-bs-target="#a"></a><a data-toggle="lightbox" data-target="b"></a>

  - id: dismiss-data
    select: "[data-dismiss=modal], [data-dismiss=alert], [data-dismiss=toast]"
    steps:
      - rename-attr: { data-dismiss: data-bs-dismiss }
      # Of the three, only an alert's button could name its target.
      - select: "[data-bs-dismiss=alert]"
      - rename-attr: { data-target: data-bs-target }
    tests:
      - before: <a data-dismiss="alert" data-target="#a"></a><a data-dismiss="fileinput"></a>
        after: <a data-bs-dismiss="alert" data-bs-target="#a"></a><a data-dismiss="fileinput"></a>

  - id: tooltip-data
    select: "[data-toggle=tooltip], [data-toggle=popover], [data-bs-toggle=tooltip], [data-bs-toggle=popover]"
    steps:
      - rename-attr:
          data-toggle: data-bs-toggle
          data-animation: data-bs-animation
          data-boundary: data-bs-boundary
          data-container: data-bs-container
          data-content: data-bs-content
          data-custom-class: data-bs-custom-class
          data-delay: data-bs-delay
          data-fallback-placement: data-bs-fallback-placements
          data-html: data-bs-html
          data-offset: data-bs-offset
          data-original-title: data-bs-original-title
          data-placement: data-bs-placement
          data-selector: data-bs-selector
          data-template: data-bs-template
          data-title: data-bs-title
          data-trigger: data-bs-trigger
    tests:
      - before: <a data-toggle="popover" data-content="a"></a><p data-content="b">
        after: <a data-bs-toggle="popover" data-bs-content="a"></a><p data-content="b">

  - id: carousel-data
    select: .carousel, .carousel-item, [data-ride=carousel]
    steps:
      - rename-attr:
          data-ride: data-bs-ride
          data-interval: data-bs-interval
          data-keyboard: data-bs-keyboard
          data-pause: data-bs-pause
          data-touch: data-bs-touch
          data-wrap: data-bs-wrap
    tests:
      - before: <div class="carousel" data-ride="carousel" data-interval="900"></div><p data-interval="5">
        after: <div class="carousel" data-bs-ride="carousel" data-bs-interval="900"></div><p data-interval="5">

  - id: carousel-control-data
    select: :is([data-slide=prev], [data-slide=next], [data-slide-to]):is([data-target], [data-bs-target], [href], .carousel *)
    steps:
      - rename-attr: { data-slide: data-bs-slide, data-slide-to: data-bs-slide-to, data-target: data-bs-target }
    tests:
      - before: <li data-target="#a" data-slide-to="0"></li><p data-slide="2">
        after: <li data-bs-target="#a" data-bs-slide-to="0"></li><p data-slide="2">

  - id: scrollspy-data
    select: "[data-spy=scroll]"
    steps:
      - rename-attr: { data-spy: data-bs-spy, data-target: data-bs-target, data-offset: data-bs-offset }
    tests:
      - before: <div data-spy="scroll" data-target="#a"></div>
        after: <div data-bs-spy="scroll" data-bs-target="#a"></div>

  - id: toast-data
    select: .toast
    steps:
      - rename-attr: { data-animation: data-bs-animation, data-autohide: data-bs-autohide, data-delay: data-bs-delay }
    tests:
      - before: <div class="toast" data-delay="900"></div><p data-delay="1">
        after: <div class="toast" data-bs-delay="900"></div><p data-delay="1">

  # What no longer works.

  - id: old-bootstrap
    message: This loads Bootstrap 4. Load Bootstrap 5, whose bundle has Popper and needs no jQuery.
    select: >-
      link:is([href*="bootstrap/4."], [href*="bootstrap@4"], [href*="bootstrap-4."]):not(:has-code(href)),
      script:is([src*="bootstrap/4."], [src*="bootstrap@4"], [src*="bootstrap-4."]):not(:has-code(src))
    tests:
      - { before: <link href="/lib/bootstrap/4.6.2/bootstrap.css">, findings: 1 }

  - id: skip-links-in-code
    message: Use `visually-hidden-focusable`, with no `visually-hidden` beside it.
    steps:
      - report-class: sr-only-focusable
    tests:
      - { before: "<%= link_to 'Skip', class: 'sr-only sr-only-focusable' %>", findings: 1 }

  - id: horizontal-collapse-in-code
    message: A collapse's `width` is now `collapse-horizontal`.
    select: .collapse.width:has-code(class)
    tests:
      - { before: '<p class="collapse {% if a %}width{% endif %}"></p>', findings: 1 }

  - id: jumbotron
    message: Bootstrap 5 has no jumbotron. Use `p-5 mb-4 bg-light rounded-3`, less the rounding for a fluid one.
    steps:
      - report-class: [jumbotron, jumbotron-fluid]
    tests:
      - { before: <div class="jumbotron"></div>, findings: 1 }

  - id: media
    message: Use `d-flex align-items-start` for a `media`, and `flex-grow-1` for its `media-body`.
    steps:
      - report-class: [media, media-body]
    tests:
      - { before: <div class="media"><div class="media-body"></div></div>, findings: 2 }

  - id: input-group
    message: Remove this wrapper, so that its buttons and its `input-group-text` are children of the `input-group`.
    steps:
      - report-class: [input-group-prepend, input-group-append]
    tests:
      - { before: <div class="input-group"><div class="input-group-append"></div></div>, findings: 1 }

  - id: form-group
    message: Use `mb-3` for its margin, and give its label `form-label`.
    steps:
      - report-class: form-group
    tests:
      - { before: <div class="form-group"></div>, findings: 1 }

  - id: form-row
    message: Use `row g-2`.
    steps:
      - report-class: form-row
    tests:
      - { before: <div class="form-row"></div>, findings: 1 }

  - id: form-inline
    message: Use `row row-cols-auto g-2 align-items-center`, with each control in a `col`.
    steps:
      - report-class: form-inline
    tests:
      - { before: <form class="form-inline"></form>, findings: 1 }

  - id: custom-file
    message: Remove the `custom-file` wrapper, give the input `form-control`, and put a `form-label` before it.
    steps:
      - report-class: [custom-file, custom-file-input, custom-file-label]
    tests:
      - { before: <div class="custom-file"></div>, findings: 1 }

  - id: select
    message: A `form-control` has no arrow in Bootstrap 5. Use `form-select`, and `form-select-sm` or `-lg` for a size.
    select: select.form-control:not(.form-select, .custom-select, [multiple])
    tests:
      - { before: <select class="form-control"></select><input class="form-control">, findings: 1 }

  - id: block-button
    message: Put the button in a `d-grid gap-2`, or give it `w-100`.
    steps:
      - report-class: btn-block
    tests:
      - { before: "<a class=\"btn {{ wide ? 'btn-block' }}\"></a>", findings: 1 }

  - id: toggle-buttons
    message: >-
      Toggle buttons need no script in Bootstrap 5. Move each input out of its label, give it `btn-check`, and
      remove `btn-group-toggle` and `data-toggle="buttons"`.
    select: .btn-group-toggle, [data-toggle=buttons]
    tests:
      - { before: <div class="btn-group-toggle" data-toggle="buttons"></div>, findings: 1 }

  - id: close-content
    message: A `btn-close` draws its own cross over what is in it. Empty it, and give it an `aria-label`.
    select: >-
      :is(.btn-close, :is(button, a, [data-dismiss]).close):is(:text-matches("[×✕✖]"), :has(i, svg),
      :text-matches("\S"):not(:has(.sr-only, .visually-hidden)))
    tests:
      - { before: <button class="close"><span>&times;</span></button>, findings: 1 }
      - { before: <button class="btn-close"></button>, findings: 0 }

  - id: card-deck
    message: Use `row row-cols-1 row-cols-sm-3 g-4`, with each card in a `col`.
    steps:
      - report-class: card-deck
    tests:
      - { before: <div class="card-deck"></div>, findings: 1 }

  - id: card-columns
    message: Use the grid with Masonry, or CSS columns of your own.
    steps:
      - report-class: card-columns
    tests:
      - { before: <div class="card-columns"></div>, findings: 1 }

  - id: active-nav-item
    message: Move `active` from the `nav-item` to its `nav-link`.
    select: .nav-item:is(.active, [routerLinkActive]):not(.nav-link, :has(> .nav-link.active))
    tests:
      - { before: <li class="nav-item active"><a class="nav-link"></a></li>, findings: 1 }

  - id: order
    message: Bootstrap 5 has only `order-0` to `order-5`, `order-first` and `order-last`. Number the items anew.
    steps:
      - report-class: [
          order-6, order-7, order-8, order-9, order-10, order-11, order-12,
          order-sm-6, order-sm-7, order-sm-8, order-sm-9, order-sm-10, order-sm-11, order-sm-12,
          order-md-6, order-md-7, order-md-8, order-md-9, order-md-10, order-md-11, order-md-12,
          order-lg-6, order-lg-7, order-lg-8, order-lg-9, order-lg-10, order-lg-11, order-lg-12,
          order-xl-6, order-xl-7, order-xl-8, order-xl-9, order-xl-10, order-xl-11, order-xl-12
        ]
    tests:
      - { before: <p class="order-md-12 order-5">, findings: 1 }

  - id: gradient
    message: Use the plain `bg-*` of its colour with `bg-gradient`, unless your theme defines this class.
    steps:
      - report-class: [
          bg-gradient-primary, bg-gradient-secondary, bg-gradient-success, bg-gradient-danger,
          bg-gradient-warning, bg-gradient-info, bg-gradient-light, bg-gradient-dark
        ]
    tests:
      - { before: <p class="bg-gradient-info">, findings: 1 }

  - id: dropped-helpers
    message: Bootstrap 5 has no such class. Give it a rule in your own style sheet, or remove it.
    steps:
      - report-class: [text-justify, text-hide, pre-scrollable]
    tests:
      - { before: <p class="text-justify">, findings: 1 }

  - id: modal-options
    message: Bootstrap 5 reads a modal's options only from the `modal` itself. Move this one there.
    select: "[data-bs-toggle=modal]"
    steps:
      - report-attr: [data-bs-backdrop, data-bs-keyboard, data-bs-focus]
    tests:
      - { before: <a data-bs-toggle="modal" data-bs-backdrop="static"></a>, findings: 1 }

  - id: dropped-options
    message: >-
      Bootstrap 5 has no such option. Open a modal with its `show` method, and keep a dropdown from flipping
      with `popperConfig`.
    select: .modal[data-show], [data-bs-toggle=dropdown][data-flip], [data-bs-spy=scroll][data-method]
    steps:
      - report-attr: [data-show, data-flip, data-method]
    tests:
      - { before: <a data-bs-toggle="dropdown" data-flip="false"></a>, findings: 1 }

  - id: popper-offset
    message: Bootstrap 5 needs two numbers here, as in `0,8`.
    select: '[data-bs-toggle][data-bs-offset]:not([data-bs-offset*=","])'
    steps:
      - report-attr: data-bs-offset
    tests:
      - { before: <a data-bs-toggle="tooltip" data-bs-offset="8"></a>, findings: 1 }

  - id: fallback-placements
    message: Bootstrap 5 needs a list in JSON here, as in `["top", "left"]`.
    select: '[data-bs-fallback-placements]:not([data-bs-fallback-placements^="["])'
    steps:
      - report-attr: data-bs-fallback-placements
    tests:
      - { before: <a data-bs-fallback-placements="flip"></a>, findings: 1 }

  # What looks a little different, and what may be Bootstrap's.

  - id: navbar-container
    level: note
    message: A navbar has no padding at its sides in Bootstrap 5. Put its content in a `container-fluid`.
    select: .navbar:not(:has(> [class*=container], > :component))
    tests:
      - { before: <nav class="navbar"><a></a></nav>, findings: 1 }
      - { before: <nav class="navbar"><div class="container"></div></nav>, findings: 0 }

  - id: accordion
    level: note
    message: An accordion of cards still opens, but has lost its joined borders. Use `accordion-item` and its parts.
    select: .accordion:has(> .card)
    tests:
      - { before: <div class="accordion"><div class="card"></div></div>, findings: 1 }

  - id: form-label
    level: note
    message: A label has no margin in Bootstrap 5. Give it `form-label`.
    select: label:not([class]):has(+ :is(.form-control, .custom-select, .form-select, .input-group))
    tests:
      - { before: <label>Name</label><input class="form-control">, findings: 1 }

  - id: form-text
    level: note
    message: A `form-text` is no longer a block by itself. Make this a `div`, or give it `d-block`.
    select: :is(small, span).form-text:not(.d-block)
    tests:
      - { before: <small class="form-text"></small>, findings: 1 }

  - id: negative-margins
    level: note
    message: Bootstrap 5 has negative margins only if its Sass is built with `$enable-negative-margins`.
    steps:
      - report-class: ["*-n1", "*-n2", "*-n3", "*-n4", "*-n5"]
    tests:
      - { before: <p class="mt-md-n2 mt-2">, findings: 1 }

  - id: other-close
    level: note
    message: If this is Bootstrap's close button, make it an empty `button` with `btn-close`.
    steps:
      - report-class: close
    tests:
      - { before: <span class="close">&times;</span>, findings: 1 }

  - id: other-spacing
    level: note
    message: It is none of Bootstrap's own sizes. If your Sass makes it, it now starts with `ms`, `me`, `ps` or `pe`.
    steps:
      - report-class: [ml-*, mr-*, pl-*, pr-*]
    tests:
      - { before: <p class="ml-7 ms-2">, findings: 1 }

  - id: other-data
    level: note
    message: It is left, since no plugin of Bootstrap's is named on this element. If one reads it, add `bs-`.
    steps:
      - report-attr: [
          data-toggle, data-target, data-dismiss, data-ride, data-spy, data-slide, data-slide-to, data-parent,
          data-placement, data-original-title, data-backdrop
        ]
      # Other libraries have these names too, so they count only beside a sign of a tooltip.
      - select: "[data-placement], [data-original-title], [data-trigger][data-content], [rel=tooltip], [rel=popover]"
      - report-attr: [data-container, data-content, data-delay, data-html, data-title, data-trigger]
    tests:
      - { before: <a class="tip" data-placement="top" data-html="true"></a><p data-html="b">, findings: 2 }
