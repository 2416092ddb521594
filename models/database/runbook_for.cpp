#include "models/database/runbook_for.h"

#include "models/source/tr.h"

namespace migrascope::database {

Result<std::shared_ptr<Runbook>> runbookFor(const History &history, const std::optional<Address> &target,
                                            RunbookRequest request)
{
    if (!history.runbook)
        return fail(Failure::Kind::Other, Tr::tr("The history cannot be read well enough to run it."),
                    Tr::tr("Mend its errors first."));
    request.hasTarget = target.has_value();
    if (target) {
        request.dialect = target->dialect;
        request.options = target->options;
    }
    return history.runbook(history, request).map_error([](const QString &message) {
        return Failure{Failure::Kind::Other, message};
    });
}

} // namespace migrascope::database
