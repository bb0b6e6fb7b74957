/* Misuses the host's table in every way that it checks, and reports what was not refused. */

#include "awb.h"

#define MUST_FAIL(call) \
    if (awb->call != AWB_FAILED) return awb->fail(AWB_ERROR_HANDLER, AWB_STR("not refused: " #call))

static const awb_host *kept_table;
static awb_id kept_node, kept_value;

static awb_status keep(const awb_host *awb, awb_id root) {
    kept_table = awb;
    kept_node = root;
    return awb->data(&kept_value);
}

static awb_status refuse_node(const awb_host *awb, awb_id el, awb_id bad) {
    awb_str text, a = AWB_STR("a");
    awb_strs texts;
    awb_ids ids;
    awb_id id;
    uint32_t number;
    size_t size;
    MUST_FAIL(kind(bad, &number));
    MUST_FAIL(name(bad, &text));
    MUST_FAIL(namespace_of(bad, &number));
    MUST_FAIL(position(bad, &size, &size));
    MUST_FAIL(related(bad, AWB_PARENT, &id));
    MUST_FAIL(read(bad, AWB_READ_TEXT, &text));
    MUST_FAIL(select(bad, AWB_FIND, a, &ids));
    MUST_FAIL(attr(bad, a, &text));
    MUST_FAIL(attrs(bad, &texts));
    MUST_FAIL(set_attr(bad, a, a));
    MUST_FAIL(set_bare_attr(bad, a));
    MUST_FAIL(remove_attr(bad, a));
    MUST_FAIL(rename(bad, a));
    MUST_FAIL(set_text(bad, a));
    MUST_FAIL(create_element(bad, a, AWB_INFER, &id));
    MUST_FAIL(parse(bad, a, &id));
    MUST_FAIL(copy(bad, &id));
    MUST_FAIL(insert(bad, AWB_APPEND, el));
    MUST_FAIL(insert(el, AWB_APPEND, bad));
    MUST_FAIL(remove(bad, AWB_REMOVE_NODE));
    return AWB_OK;
}

static awb_status refuse_value(const awb_host *awb, awb_id bad) {
    awb_str text;
    awb_strs texts;
    awb_id id;
    uint32_t number;
    size_t size;
    MUST_FAIL(data_kind(bad, &number));
    MUST_FAIL(data_text(bad, &text));
    MUST_FAIL(data_get(bad, AWB_STR("a"), &id));
    MUST_FAIL(data_len(bad, &size));
    MUST_FAIL(data_keys(bad, &texts));
    return AWB_OK;
}

static awb_status refuse_string(const awb_host *awb, awb_id el, awb_id data, awb_str bad) {
    awb_str text, a = AWB_STR("a");
    awb_ids ids;
    awb_id id;
    MUST_FAIL(fail(0, bad));
    MUST_FAIL(select(el, AWB_FIND, bad, &ids));
    MUST_FAIL(attr(el, bad, &text));
    MUST_FAIL(set_attr(el, bad, a));
    MUST_FAIL(set_attr(el, a, bad));
    MUST_FAIL(set_bare_attr(el, bad));
    MUST_FAIL(remove_attr(el, bad));
    MUST_FAIL(rename(el, bad));
    MUST_FAIL(set_text(el, bad));
    MUST_FAIL(create_element(el, bad, AWB_INFER, &id));
    MUST_FAIL(create(AWB_TEXT, bad, &id));
    MUST_FAIL(parse(el, bad, &id));
    MUST_FAIL(add_style(a, bad));
    MUST_FAIL(data_get(data, bad, &id));
    MUST_FAIL(set_data(a, bad));
    MUST_FAIL(end_file(AWB_DROP_FILE, bad));
    return AWB_OK;
}

static awb_status misuse(const awb_host *awb, awb_id el) {
    awb_str text, a = AWB_STR("a");
    awb_id id, data;
    awb->data(&data);
    const awb_id bad_ids[] = {0, 1, kept_node, kept_value, el + 100000, UINT64_MAX};
    for (size_t i = 0; i < sizeof bad_ids / sizeof *bad_ids; i++) {
        if (refuse_node(awb, el, bad_ids[i]) || refuse_value(awb, bad_ids[i])) return AWB_FAILED;
    }
    if (refuse_node(awb, el, data) || refuse_value(awb, el)) return AWB_FAILED;
    const awb_str bad_strings[] = {{NULL, 0}, {NULL, 3}, {"\xff", 1}, {"\xc3", 1}, {"a", SIZE_MAX}};
    for (size_t i = 0; i < sizeof bad_strings / sizeof *bad_strings; i++) {
        if (refuse_string(awb, el, data, bad_strings[i])) return AWB_FAILED;
    }
    MUST_FAIL(name(el, NULL));
    MUST_FAIL(data(NULL));
    MUST_FAIL(last_error(NULL, NULL));
    MUST_FAIL(select(el, AWB_FIND, a, NULL));
    MUST_FAIL(related(el, 99, &id));
    MUST_FAIL(read(el, 99, &text));
    MUST_FAIL(create(AWB_DOCUMENT, a, &id));
    MUST_FAIL(create_element(el, a, 99, &id));
    MUST_FAIL(insert(el, 99, el));
    MUST_FAIL(insert(el, AWB_APPEND, el));
    MUST_FAIL(remove(el, 99));
    /* An answer may be passed straight back. */
    awb->read(el, AWB_READ_OUTER_HTML, &text);
    return awb->set_attr(el, AWB_STR("was"), text);
}

static awb_status stale(const awb_host *awb, awb_id el) {
    (void)el;
    return awb->set_text(kept_node, AWB_STR("a"));
}

static awb_status silent(const awb_host *awb, awb_id el) {
    (void)awb, (void)el;
    return 7;
}

/* After the run there is no call to serve. */
__attribute__((destructor)) static void call_too_late(void) {
    awb_str name;
    if (kept_table && kept_table->name(kept_node, &name) != AWB_FAILED) __builtin_trap();
}

AWB_MODULE(AWB_EXPORT(keep, AWB_ONCE), AWB_EXPORT(misuse, AWB_EACH), AWB_EXPORT(stale, AWB_EACH),
           AWB_EXPORT(silent, AWB_EACH))
