/* Reports each element that it is given. */
#include "awb.h"

static awb_status complain(const awb_host *awb, awb_id el) {
    return awb->report(el, AWB_STR("not this"));
}

AWB_MODULE(AWB_EXPORT(complain, AWB_EACH))
