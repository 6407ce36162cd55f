/* Bodies of type multipart/form-data, as `curl -F file=@list.xlsx` and HTML forms send them. */
#ifndef SERVER_FORM_H
#define SERVER_FORM_H

#include "api/api.h"

#define FORM_MAX_FIELDS 1000

/* Whether the request says that it is a form, and is not a plain body under that name. */
bool form_is_sent(const api_request *request);

/* Makes the form's one file the request's body, and appends its other fields to `query`, which is
 * the request's query and has room for FORM_MAX_FIELDS more. `body` is the request's too: it is
 * changed, and the results point into it. Returns NULL, or a sentence that says what is wrong. */
const char *form_unwrap(api_request *request, char *body, api_parameter *query);

#endif
