#include "models/database/stage_request.h"

#include "models/source/tr.h"

#include <QLocale>

namespace migrascope::database {

Result<bool> StageRequest::copiesRows(qint64 bytes) const
{
    if (data != DataChoice::UpToLimit || bytes <= mostBytesUnasked)
        return data != DataChoice::None;
    return fail(Failure::Kind::TooLarge,
                Tr::tr("The database holds about %1, and a copy needs as much temporary space.")
                    .arg(QLocale().formattedDataSize(bytes, 1, QLocale::DataSizeSIFormat)),
                Tr::tr("Choose whether to copy all rows or none."));
}

} // namespace migrascope::database
