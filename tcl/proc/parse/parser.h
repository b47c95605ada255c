/* Parsing one line of a PQ or PQN PROC. Every syntax error is message 270. */
#ifndef TCL_PROC_PARSE_PARSER_H
#define TCL_PROC_PARSE_PARSER_H

#include "tcl/proc/commands.h"
#include "tcl/proc/parameters.h"
#include "tcl/proc/source.h"

struct Parser {
    const Source *source;
    size_t next; /* the index of the line after those that have been read */
    Slice rest;
    Arena *arena;
    size_t depth; /* of tests and references */
};

/*
 * Parses the line at `*index`, and moves the index past it and any lines that continue it. An empty
 * line gives NULL.
 */
MUST_CHECK bool parse_line(const Source *source, size_t *index, Arena *arena,
                           const Command **command, Error *error);

/* Moves the index past a line and those that continue it. The line may be malformed. */
MUST_CHECK bool parse_past_line(const Source *source, size_t *index, Arena *arena, Error *error);

/* For the rules. */

MUST_CHECK bool parse_command(Parser *parser, const CommandKind *kind, Command **command,
                              Error *error);
MUST_CHECK bool parser_descend(Parser *parser, Error *error);

/* Fails, saying what stands where the thing was wanted. */
bool parser_expected(const Parser *parser, const char *wanted, Error *error);

/* NUL at the end. Letters come in upper case. */
char parser_peek(const Parser *parser, size_t offset);
Slice parser_take(Parser *parser, size_t length);
Slice parser_take_character(Parser *parser);

/* Up to one of the bytes of `stops`. */
Slice parser_take_until(Parser *parser, const char *stops);
void parser_skip_blanks(Parser *parser);
bool parser_at_end(const Parser *parser);
bool parser_accept(Parser *parser, const char *text);

/* The same, unless a letter or a digit follows. */
bool parser_accept_word(Parser *parser, const char *word);
MUST_CHECK bool parser_expect(Parser *parser, const char *text, Error *error);

/* Appends an element to a list, whose end `*link` points at. */
MUST_CHECK bool parser_add(Parser *parser, const Element ***link, Element element, Error *error);

/* operands.c */

bool parser_at_reference(const Parser *parser);
bool parser_at_number(const Parser *parser);
bool parser_at_quote(const Parser *parser);

/* Each gives NULL on failure. */
Operand *operand_of_text(Parser *parser, Slice text, Error *error);
Operand *operand_converted(Parser *parser, Error *error); /* a reference, and any conversion */
Operand *operand_destination(Parser *parser, Error *error);
Operand *operand_number(Parser *parser, Error *error);                  /* digits, or a reference */
Operand *operand_word(Parser *parser, const char *stops, Error *error); /* bare, quoted or not */
Operand *operand_extract(Parser *parser, Error *error);

MUST_CHECK bool parse_extract(Parser *parser, Extract *extract, Error *error);

/* rules.c */
CommandRule parse_text, parse_print, parse_template, parse_copy, parse_display;
CommandRule parse_amount, parse_position, parse_reset, parse_prompt, parse_input, parse_process;
CommandRule parse_go, parse_label, parse_return, parse_link, parse_call, parse_user_exit;
CommandRule parse_buffer, parse_file_open, parse_file_read, parse_file_free, parse_fast_read;

/* elements.c */
CommandRule parse_terminal, parse_listing, parse_heading;
CommandRule parse_move, parse_move_value, parse_calculation;

/* test.c */
CommandRule parse_test;

#endif
