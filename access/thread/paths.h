/*
 * Paths: the links that the dictionaries imply.
 *
 * An attribute whose first translate code names another file is a path to that file, and back. The
 * definitions that look up the same ids are one path. Between two files, the paths from the left
 * one come first, by attribute number, and then those from the right one.
 */
#ifndef ACCESS_THREAD_PATHS_H
#define ACCESS_THREAD_PATHS_H

#include "access/thread/thread.h"

/* Finds path `number`, from 1, between member `left` and the next. */
MUST_CHECK bool path_find(Members *members, size_t left, size_t number, Link *link, Error *error);

/* Makes the link that LINK names: from an attribute of member `left` to the ids of the next. */
MUST_CHECK bool path_make(Members *members, size_t left, Slice name, Link *link, Error *error);

/* As thread_find, in one dictionary. An error starts with the label, unless that is empty. */
MUST_CHECK bool demand_attribute(Dictionary *dictionary, Slice label, Slice name,
                                 const Definition **definition, Error *error);

/* Makes a side from an attribute of a member. Its values are taken in intermediate form. */
MUST_CHECK bool side_make(Members *members, size_t member, Slice name, Side *side, Error *error);

#endif
