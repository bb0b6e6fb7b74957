/* Gives each element the path of its page as its title. */
#include "awb.h"

static awb_status name(const awb_host *awb, awb_id el) {
    awb_str path = AWB_STR("none");
    if (awb->path(&path) == AWB_FAILED) return AWB_FAILED;
    return awb->set_attr(el, AWB_STR("title"), path);
}

AWB_MODULE(AWB_EXPORT(name, AWB_EACH))
