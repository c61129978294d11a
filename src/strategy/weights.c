/* Written by benchmarks/fit_routes.py. */
#include "strategy/cost_model.h"

const RouteWeights ROUTE_WEIGHTS[] = {{"inner_first", {{1.1}}},
                                      {"vs_2", {{.7}}},
                                      {"local_by_projection", {{.4}}},
                                      {"buckets", {{1.4}}},
                                      {"two_sides", {{1.4}}},
                                      {"global", {{-1.2}}},
                                      {"local_by_constraint", {{-.9}}},
                                      {"local_by_degree_sum", {{-.9}}},
                                      {NULL, {{0}}}};
