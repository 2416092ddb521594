#include "models/history/comparison/reconciling.h"

#include "models/schema/alignment.h"

namespace migrascope {

void reconcile(Comparison &comparison)
{
    comparison.after = alignedTo(comparison.before, comparison.after, Qt::CaseSensitive);
}

} // namespace migrascope
