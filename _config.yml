title: Antenna Arrays
project: Antenna Arrays
author: ""
copyright: ""
only_build_toc_files: true
exclude_patterns: [".*", arraylib, benchmarks, dist, tests]

execute:
  execute_notebooks: "off"  # book/_ext/course_site.py runs them, and knows when arraylib changed

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  favicon: book/_static/logo.svg

latex:
  use_jupyterbook_latex: false

sphinx:
  recursive_update: false
  config:
    # Jupyter Book's own list, less what needs a network or throws script errors.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_external_toc
      - sphinx_book_theme
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - course_markup
      - course_site
    language: en
    myst_heading_anchors: 3
    myst_dmath_double_inline: true  # $$...$$ inside a paragraph, as Jupyter allows
    highlight_language: none
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code

    default_role: literal
    autodoc_default_options:
      members: true
      member-order: bysource
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    napoleon_use_rtype: false
    napoleon_use_ivar: true
    toc_object_entries: false

    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [content.css, book.css]
    html_js_files: [book.js]
    html_use_index: false
    html_domain_indices: false
    html_show_search_summary: false  # summaries are fetched, which a page opened from disk cannot do
    html_context:
      default_mode: auto
    html_theme_options:
      home_page_in_toc: true
      navbar_persistent: []  # or there is a second search box
      footer_content_items: []
      use_download_button: false  # each chapter has its own links, under the title
      use_fullscreen_button: false
      back_to_top_button: false
      search_bar_text: Search the book
      toc_title: On this page
      pygments_light_style: github-light-high-contrast
      pygments_dark_style: github-dark-high-contrast

    mathjax_path: mathjax/tex-chtml.js
    mathjax3_config:
      tex:
        packages: {"[-]": [noundefined]}  # a mistyped command is an error, not red text
      chtml:
        matchFontHeight: false
        scale: 1.05
      options:
        enableMenu: false  # its speech options load scripts from a CDN
  local_extensions:
    course_markup: book/_ext
    course_site: book/_ext
