/*
 * A module that knows nothing of awb.h: only the numbers of ABI version 1, and a table that ends
 * after `set_attr`. It stands for every compiled plugin, so it must never be changed to suit awb.
 */

#include <stddef.h>
#include <stdint.h>

#ifndef VERSION
#define VERSION 1
#endif
#ifndef SLOTS
#define SLOTS 13
#endif

typedef struct { const char *ptr; size_t len; } str;
typedef struct { void *earlier[12]; int32_t (*set_attr)(uint64_t, str, str); } table;
typedef struct { str name; uint32_t mode; int32_t (*run)(const table *, uint64_t); } export;
typedef struct { uint32_t version; size_t host_size; const export *exports; size_t count; } module;

static int32_t old(const table *awb, uint64_t el) {
    return awb->set_attr(el, (str){"by", 2}, (str){"old", 3});
}

const module *awb_module(void) {
    static const export exports[] = {{{"old", 3}, 0, old}};
    static const module described = {VERSION, SLOTS * sizeof(void *), exports, 1};
    return &described;
}
