/* Header fields in a message's text, for where Kamailio has not parsed it or must not. */
#ifndef CC_FIELDS_H
#define CC_FIELDS_H

#include "core/str.h"

/* From the line after the first up to the empty line. */
str cc_fields(str message);
/* Takes the first field off `fields`, with its folded lines and its line end. 0 if none is left. */
int cc_field_next(str *fields, str *field);
/* The same for the first Reason. If there is none, `field` is an empty one after the last. */
int cc_reason_next(str *fields, str *field);
int cc_is_space(char character);
int cc_is_reason(str field);

/* Copies from `start` up to `end`, and gives the end of the copy. A header may hold a NUL. */
char *cc_copy(char *to, const char *start, const char *end);

#endif
