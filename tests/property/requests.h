/* Problems as request bodies, one a line, ready to post to the service. */
#ifndef LAYERCUT_TESTS_REQUESTS_H
#define LAYERCUT_TESTS_REQUESTS_H

#include "core/layercut.h"

#include <stdio.h>

typedef struct {
    char text[56];
} decimal_text;

/* With as many decimals as it takes, up to twelve. The service reads six. */
decimal_text amount_text(lc_amount amount);

void print_pattern_request(FILE *out, const lc_pattern_problem *problem);
void print_plan_request(FILE *out, const lc_plan_problem *order);

#endif
