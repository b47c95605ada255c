/* Parsing one item line. A parser belongs to one thread, and is of no more use after an error. */
#ifndef STORAGE_FORMATS_LINE_PARSER_H
#define STORAGE_FORMATS_LINE_PARSER_H

#include "base/item.h"

typedef struct LineParser LineParser;

MUST_CHECK LineParser *line_parser_create(Error *error);
void line_parser_destroy(LineParser *parser);

/* The line has no newline and is not blank. The item lasts until the next call. */
MUST_CHECK bool line_parser_read(LineParser *parser, Slice line, Item *item, Error *error);

#endif
