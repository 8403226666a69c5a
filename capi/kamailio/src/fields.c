#include "fields.h"

#include <string.h>
#include <strings.h>

static char *next_line(char *line, char *end)
{
	char *feed = memchr(line, '\n', end - line);

	return feed != NULL ? feed + 1 : end;
}

static int is_line_end(char character)
{
	return character == '\r' || character == '\n';
}

int cc_is_space(char character)
{
	return character == ' ' || character == '\t';
}

str cc_fields(str message)
{
	char *start = message.s, *end = message.s + message.len, *line;

	while(start < end && is_line_end(*start))
		start++;
	start = next_line(start, end);
	for(line = start; line < end && !is_line_end(*line);)
		line = next_line(line, end);
	return (str){start, line - start};
}

int cc_field_next(str *fields, str *field)
{
	char *line = fields->s, *end = fields->s + fields->len;

	do
		line = next_line(line, end);
	while(line < end && cc_is_space(*line));
	*field = (str){fields->s, line - fields->s};
	*fields = (str){line, end - line};
	return field->len > 0;
}

int cc_is_reason(str field)
{
	int at = strlen("Reason");

	if(field.len <= at || strncasecmp(field.s, "Reason", at))
		return 0;
	while(at < field.len && cc_is_space(field.s[at]))
		at++;
	return at < field.len && field.s[at] == ':';
}

int cc_reason_next(str *fields, str *field)
{
	while(cc_field_next(fields, field)) {
		if(cc_is_reason(*field))
			return 1;
	}
	return 0;
}

char *cc_copy(char *to, const char *start, const char *end)
{
	return start < end ? (char *)memmove(to, start, end - start) + (end - start) : to;
}
