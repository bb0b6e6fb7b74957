/*
 * A module that knows nothing of awb.h: only the numbers of ABI version 1, and the table of the
 * second release, which ends in four entries for templates. It is never changed to suit awb.
 */

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct { const char *ptr; size_t len; } str;
typedef struct { const uint64_t *ptr; size_t len; } numbers;

typedef struct {
    void *entries_0_to_2[3];
    int32_t (*kind)(uint64_t node, uint32_t *kind);
    void *entries_4_to_6[3];
    int32_t (*related)(uint64_t node, uint32_t relation, uint64_t *other);
    void *entries_8_to_11[4];
    int32_t (*set_attr)(uint64_t element, str name, str value);
    void *entries_13_to_31[19];
    int32_t (*exact_kind)(uint64_t node, uint32_t *kind);
    int32_t (*masked_attr)(uint64_t element, str name, str *values);
    int32_t (*set_masked_attr)(uint64_t element, str name, str values);
    int32_t (*css_stops)(str css, str stops, numbers *offsets);
} table;

typedef struct { str name; uint32_t mode; int32_t (*run)(const table *, uint64_t); } export;
typedef struct { uint32_t version; size_t host_size; const export *exports; size_t count; } module;

#define STR(literal) ((str){literal, sizeof(literal) - 1})

enum { OK = 0, FAILED = -1 };
enum { FIRST_CHILD = 1 };
enum { EACH = 0 };

/* Notes the kind of the first child, as the older entry and the newer one give it. */
static int32_t kinds(const table *awb, uint64_t el) {
    uint64_t child;
    uint32_t kind;
    uint32_t exact_kind;
    if (awb->related(el, FIRST_CHILD, &child) != OK) return FAILED;
    if (awb->kind(child, &kind) != OK) return FAILED;
    if (awb->exact_kind(child, &exact_kind) != OK) return FAILED;
    char note[32];
    size_t len = snprintf(note, sizeof note, "%u %u", kind, exact_kind);
    return awb->set_attr(el, STR("kinds"), (str){note, len});
}

/*
 * Notes the shape of the masked class: `|` between branches, `C` for code and `-` where it is absent.
 * In UTF-8, U+3FFFE starts with the byte F0, and U+40000 to U+DFFFF with F1 to F3.
 */
static int32_t shape(const table *awb, uint64_t el) {
    str values;
    if (awb->masked_attr(el, STR("class"), &values) != OK) return FAILED;
    char note[64];
    size_t len = 0;
    for (size_t at = 0; at < values.len && len < sizeof note; at++) {
        unsigned char byte = values.ptr[at];
        if (byte == 0) note[len++] = '|';
        else if (byte < 0x80) note[len++] = byte;
        else if (byte == 0xF0) note[len++] = '-';
        else if (byte > 0xF0) note[len++] = 'C';
    }
    return awb->set_attr(el, STR("shape"), (str){note, len});
}

/* Puts the class into capitals in each branch. Its code is masked, and so stays as it is. */
static int32_t capitals(const table *awb, uint64_t el) {
    str values;
    if (awb->masked_attr(el, STR("class"), &values) != OK) return FAILED;
    char changed[64];
    if (values.len > sizeof changed) return FAILED;
    for (size_t at = 0; at < values.len; at++) {
        char byte = values.ptr[at];
        changed[at] = byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte;
    }
    return awb->set_masked_attr(el, STR("class"), (str){changed, values.len});
}

static int32_t note_stops(const table *awb, uint64_t el, str name, str css) {
    numbers offsets;
    if (awb->css_stops(css, STR(":;"), &offsets) != OK) return FAILED;
    char note[64];
    size_t len = 0;
    for (size_t at = 0; at < offsets.len && at < 8; at++) {
        len += snprintf(note + len, sizeof note - len, "[%u]", (unsigned)offsets.ptr[at]);
    }
    return awb->set_attr(el, name, (str){note, len});
}

/* Notes where the colons and semicolons are, in CSS that is whole and in CSS that is cut short. */
static int32_t stops(const table *awb, uint64_t el) {
    if (note_stops(awb, el, STR("whole"), STR("a:f(;);b:';'/*;*/")) != OK) return FAILED;
    return note_stops(awb, el, STR("cut"), STR("a:'b;"));
}

const module *awb_module(void) {
    static const export exports[] = {
        {{"kinds", 5}, EACH, kinds},
        {{"shape", 5}, EACH, shape},
        {{"capitals", 8}, EACH, capitals},
        {{"stops", 5}, EACH, stops},
    };
    static const module described = {1, sizeof(table), exports, 4};
    return &described;
}
