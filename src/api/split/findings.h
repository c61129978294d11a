/* A finding as the text of a part. */
#ifndef QELIM_API_SPLIT_FINDINGS_H
#define QELIM_API_SPLIT_FINDINGS_H

#include "api/split/ledger.h"

const char *write_finding(Store *store, const Heading *heading, const Yield *finding);
Yield take_finding(Ledger *ledger);

#endif
