/* Renames an attribute, and the first class that the element's tag names. */
#include "awb.h"

static awb_status rename_first(const awb_host *awb, awb_id el) {
    awb_strs names;
    if (awb->rename_attr(el, AWB_STR("data-a"), AWB_STR("data-b")) != AWB_OK) return AWB_FAILED;
    if (awb->class_names(el, &names) != AWB_OK || names.len == 0) return AWB_FAILED;
    awb_str pair[] = {names.ptr[0], AWB_STR("z")};
    return awb->rename_classes(el, (awb_strs){pair, 2});
}

static awb_status odd(const awb_host *awb, awb_id el) {
    awb_str name = AWB_STR("a");
    return awb->rename_classes(el, (awb_strs){&name, 1});
}

AWB_MODULE(AWB_EXPORT(rename_first, AWB_EACH), AWB_EXPORT(odd, AWB_EACH))
