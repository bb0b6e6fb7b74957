/* Lazy loading for images, as a handler in C: cc -shared -fPIC lazy.c -o liblazy.so */

#include "awb.h"

#include <string.h>

static awb_status lazy(const awb_host *awb, awb_id el) {
    awb_str name, value;
    if (awb->name(el, &name) != AWB_OK) {
        return AWB_FAILED;
    }
    if (name.len != 3 || memcmp(name.ptr, "img", 3) != 0) {
        return AWB_OK;
    }
    awb_status found = awb->attr(el, AWB_STR("loading"), &value);
    return found == AWB_ABSENT ? awb->set_attr(el, AWB_STR("loading"), AWB_STR("lazy")) : found;
}

AWB_MODULE(AWB_EXPORT(lazy, AWB_EACH))
