/*
 * The C interface between awb and a module of handlers. ABI version 1.
 *
 *     static awb_status lazy(const awb_host *awb, awb_id el) { ... }
 *     AWB_MODULE(AWB_EXPORT(lazy, AWB_EACH))
 *
 *     cc -shared -fPIC lazy.c -o liblazy.so
 *
 * Strings are UTF-8, with a length and no final NUL. Each side frees only what it allocated.
 * An answer belongs to awb, and lasts until the next function of the table has returned; a
 * name lasts for the pass. An id lasts for the pass that gave it out.
 *
 * awb checks every id, number and string, and fails on a null pointer, even for an empty string.
 * Any other pointer must be valid for its length.
 *
 * Call the table only during an export, on the thread that awb called it on. awb may run one
 * export on several pages at once, each on its own thread. Never unwind or longjmp through awb.
 *
 * Within an ABI version the table only grows, at its end. So a module built against this header
 * loads in every later awb, and an older awb refuses it with a message.
 */
#ifndef AWB_H
#define AWB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AWB_ABI_VERSION 1

/* A node or a value. Never 0. */
typedef uint64_t awb_id;

/* An export returns AWB_OK, or AWB_FAILED to stop the run with the last error. */
typedef int32_t awb_status;
enum { AWB_OK = 0, AWB_ABSENT = 1 /* no such thing; nothing was written */, AWB_FAILED = -1 };

typedef struct { const char *ptr; size_t len; } awb_str;
typedef struct { const awb_str *ptr; size_t len; } awb_strs;
typedef struct { const awb_id *ptr; size_t len; } awb_ids;

/* A string literal as an awb_str. */
#ifdef __cplusplus
#define AWB_STR(literal) (awb_str{"" literal, sizeof(literal) - 1})
#else
#define AWB_STR(literal) ((awb_str){"" literal, sizeof(literal) - 1})
#endif

/* Node kinds. */
enum { AWB_ELEMENT, AWB_TEXT, AWB_COMMENT, AWB_DOCTYPE, AWB_DOCUMENT, AWB_FRAGMENT, AWB_CODE };
/* Namespaces. AWB_INFER takes the one that a parser would give. */
enum { AWB_HTML, AWB_SVG, AWB_MATHML };
#define AWB_INFER UINT32_MAX
/* Relations. They lead to nodes of any kind. */
enum { AWB_PARENT, AWB_FIRST_CHILD, AWB_LAST_CHILD, AWB_PREVIOUS, AWB_NEXT, AWB_PAGE_ROOT };
/* Views. */
enum { AWB_READ_TEXT, AWB_READ_INNER_HTML, AWB_READ_OUTER_HTML };
/* Searches: the node itself, it or its nearest ancestor, its first descendant, all of them. */
enum { AWB_MATCHES, AWB_CLOSEST, AWB_FIND, AWB_FIND_ALL };
/* Places. AWB_CONTENT replaces all the children. */
enum { AWB_APPEND, AWB_PREPEND, AWB_BEFORE, AWB_AFTER, AWB_CONTENT };
/* Removals. AWB_REMOVE_TAGS leaves the children in the element's place. */
enum { AWB_REMOVE_NODE, AWB_REMOVE_CHILDREN, AWB_REMOVE_TAGS };
/* Value kinds. */
enum { AWB_NULL, AWB_BOOL, AWB_NUMBER, AWB_STRING, AWB_LIST, AWB_OBJECT };
/* Endings of a generated file. */
enum { AWB_FINISH_FILE, AWB_DROP_FILE };
/* Error kinds. Later versions may add more. */
enum {
    AWB_ERROR_HANDLER, AWB_ERROR_EDIT, AWB_ERROR_SELECTOR, AWB_ERROR_ENCODING, AWB_ERROR_LIMIT,
    AWB_ERROR_TEMPLATE, AWB_ERROR_DATA, AWB_ERROR_PLUGIN, AWB_ERROR_IO, AWB_ERROR_ARGUMENT
};

typedef struct awb_host {
    /* The size of this table in the running awb. */
    size_t size;

    /* Sets the last error, and returns AWB_FAILED for the export to return. */
    awb_status (*fail)(uint32_t error_kind, awb_str message);
    /* Why the last function failed. */
    awb_status (*last_error)(uint32_t *error_kind, awb_str *message);

    /* A template's code counts as text here, though it cannot be changed. See exact_kind. */
    awb_status (*kind)(awb_id node, uint32_t *kind);
    /* An element's name, or "#text" and the like. */
    awb_status (*name)(awb_id node, awb_str *name);
    awb_status (*namespace_of)(awb_id node, uint32_t *name_space);
    /* Both count from 1. Absent for a node that is not in the input. */
    awb_status (*position)(awb_id node, size_t *line, size_t *column);
    awb_status (*related)(awb_id node, uint32_t relation, awb_id *other);
    awb_status (*read)(awb_id node, uint32_t view, awb_str *text);
    /* The elements that a CSS selector matches; an empty list if there is none. */
    awb_status (*select)(awb_id node, uint32_t search, awb_str selector, awb_ids *found);

    /* The decoded value. */
    awb_status (*attr)(awb_id element, awb_str name, awb_str *value);
    /* Names and values, in turns. */
    awb_status (*attrs)(awb_id element, awb_strs *names_and_values);
    awb_status (*set_attr)(awb_id element, awb_str name, awb_str value);
    awb_status (*set_bare_attr)(awb_id element, awb_str name);
    awb_status (*remove_attr)(awb_id element, awb_str name);
    awb_status (*rename)(awb_id element, awb_str name);
    /* Replaces a text, a comment, or an element's content. */
    awb_status (*set_text)(awb_id node, awb_str text);

    /* These four make nodes outside the page. `parent` only says where they are meant to go. */
    awb_status (*create_element)(awb_id parent, awb_str name, uint32_t name_space, awb_id *element);
    /* A text, a comment, a doctype (`text` is its name) or an empty fragment. */
    awb_status (*create)(uint32_t kind, awb_str text, awb_id *node);
    awb_status (*parse)(awb_id parent, awb_str markup, awb_id *fragment);
    awb_status (*copy)(awb_id node, awb_id *copy);
    /* Moves a node, or a fragment's children, to a place at `anchor`. */
    awb_status (*insert)(awb_id anchor, uint32_t place, awb_id node);
    awb_status (*remove)(awb_id node, uint32_t removal);
    /* Adds CSS to the page's one generated <style>, once for each class name. */
    awb_status (*add_style)(awb_str class_name, awb_str rules);

    /* All the values, as one object. */
    awb_status (*data)(awb_id *value);
    awb_status (*data_kind)(awb_id value, uint32_t *kind);
    /* A string itself, a number as spelled, nothing for null, and JSON for the rest. */
    awb_status (*data_text)(awb_id value, awb_str *text);
    /* An object's member, or the item of a list whose index `key` spells. */
    awb_status (*data_get)(awb_id value, awb_str key, awb_id *member);
    awb_status (*data_len)(awb_id value, size_t *len);
    awb_status (*data_keys)(awb_id value, awb_strs *keys);
    /* Leaves a value, written as JSON, for later passes and a model's later files. */
    awb_status (*set_data)(awb_str key, awb_str json);
    /* In a model's generator: ends or drops the file. */
    awb_status (*end_file)(uint32_t ending, awb_str reason);

    /* As kind, but a template's code is AWB_CODE. */
    awb_status (*exact_kind)(awb_id node, uint32_t *kind);
    /*
     * An attribute's value in each branch of a template, joined by NUL. Each piece of code is one
     * character from U+40000 to U+DFFFF, and U+3FFFE is the value where the attribute is absent.
     * Set as many values as were given; the code is put back in the place of its characters.
     */
    awb_status (*masked_attr)(awb_id element, awb_str name, awb_str *values);
    awb_status (*set_masked_attr)(awb_id element, awb_str name, awb_str values);
    /*
     * The offset of each CSS token that is outside all brackets and starts with a byte of `stops`,
     * and then the length of `css`, unless it leaves a string, comment or bracket open.
     */
    awb_status (*css_stops)(awb_str css, awb_str stops, awb_ids *offsets);

    /* Renames an attribute in each branch, with its bindings. A `*` in `old_name` is carried over. */
    awb_status (*rename_attr)(awb_id element, awb_str old_name, awb_str new_name);
    /* Each class that the tag names, in its code too: once, and without variants such as `md:`. */
    awb_status (*class_names)(awb_id element, awb_strs *names);
    /* Renames those classes. The list has old and new names in turns; a new one may be empty. */
    awb_status (*rename_classes)(awb_id element, awb_strs olds_and_news);

    /* Tells of a fault at a node, and goes on: as a finding in a rule, and else as a warning. */
    awb_status (*report)(awb_id node, awb_str message);
    /* The path of the page's file. The answer is AWB_ABSENT if the page is from no file. */
    awb_status (*path)(awb_str *path);
} awb_host;

/* When an export runs: on every element, once on the root, or once after a model is written. */
enum { AWB_EACH, AWB_ONCE, AWB_TASK };

typedef struct {
    awb_str name;
    uint32_t mode;
    awb_status (*run)(const awb_host *awb, awb_id node);
} awb_export;

/* It, and all that it points to, must stay unchanged while the library is loaded. */
typedef struct {
    uint32_t abi_version;
    /* How much of the table the module may use. */
    size_t host_size;
    const awb_export *exports;
    size_t export_count;
} awb_module_info;

#ifdef _WIN32
__declspec(dllexport)
#else
__attribute__((visibility("default")))
#endif
const awb_module_info *awb_module(void);

#define AWB_EXPORT(function, mode) {{#function, sizeof(#function) - 1}, mode, function}

/* Defines awb_module from a list of AWB_EXPORTs. Use it once in a library. */
#define AWB_MODULE(...)                                                                    \
    const awb_module_info *awb_module(void) {                                              \
        static const awb_export exports[] = {__VA_ARGS__};                                 \
        static const awb_module_info info = {AWB_ABI_VERSION, sizeof(awb_host), exports,   \
                                             sizeof(exports) / sizeof(exports[0])};        \
        return &info;                                                                      \
    }

#ifdef __cplusplus
}
#endif

#endif
