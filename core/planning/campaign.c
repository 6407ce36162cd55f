#include "core/planning/campaign.h"

#include "core/base/numbers.h"

bool lc_campaign_open(lc_campaign *c) {
    lc_order *order = c->order;
    c->master.order = order;
    c->packer = lc_packer_open(order->work, order->items, order->item_count);
    if (!c->packer || !lc_need_open(&c->spare, order) || !lc_need_open(&c->need, order) ||
        !lc_sequencer_open(&c->sequencer, order)) {
        return false;
    }
    lc_scheme_copy(order, &c->current, &order->best);
    lc_need_after(&c->spare, order, &c->current);
    return true;
}

void lc_campaign_close(lc_campaign *c) {
    lc_scheme_free(c->order, &c->current);
    lc_sequencer_close(&c->sequencer);
    lc_pricer_close(&c->pricer);
    lc_master_close(&c->master);
    lc_packer_close(c->packer);
}

static void offer_copy(lc_order *order, const lc_scheme *scheme) {
    if (lc_scheme_beats(scheme, &order->best)) {
        lc_scheme copy = {0};
        lc_scheme_copy(order, &copy, scheme);
        lc_order_offer(order, &copy);
    }
}

/* Of two schemes that are as good, the one with the emptier last sheet leaves the larger offcut. */
static void break_tie(lc_order *order, const lc_scheme *scheme) {
    if (!lc_scheme_beats(&order->best, scheme) &&
        lc_least_fill(scheme) < lc_least_fill(&order->best) &&
        scheme->placements <= LC_MAX(order->most_placements, order->best.placements)) {
        lc_scheme_free(order, &order->best);
        lc_scheme_copy(order, &order->best, scheme);
        lc_order_changed(order);
    }
}

void lc_campaign_publish(lc_campaign *c, bool final) {
    lc_workspace *work = c->order->work;
    const int64_t start = work->steps;
    if (final || start >= c->next_publication || c->current.cost <= c->order->bound) {
        offer_copy(c->order, &c->current);
        if (final) {
            break_tie(c->order, &c->current);
        }
        c->next_publication = work->steps + 20 * (work->steps - start);
    }
}

bool lc_is_nearer(const lc_scheme *a, lc_amount area, lc_amount cost, double least_fill) {
    if (a->area != area || a->cost != cost) {
        return a->area != area ? a->area > area : a->cost < cost;
    }
    return lc_least_fill(a) < least_fill;
}

void lc_campaign_consider(lc_campaign *c, lc_scheme *scheme) {
    offer_copy(c->order, scheme);
    if (lc_is_nearer(scheme, c->current.area, c->current.cost, lc_least_fill(&c->current)) &&
        scheme->placements <= LC_MAX(c->order->most_placements, c->current.placements)) {
        const lc_scheme loser = c->current;
        c->current = *scheme;
        *scheme = loser;
        lc_need_after(&c->spare, c->order, &c->current);
    }
    lc_scheme_free(c->order, scheme);
}
