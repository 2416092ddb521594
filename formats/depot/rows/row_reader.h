#pragma once

#include "formats/depot/expression/value.h"

namespace migrascope::depot {

struct SampleRows {
    struct Row {
        expression::Fields fields{};
        /// As they are written.
        QStringList keys{};
    };

    QList<Row> rows{};
    /// The first fault, with its line. The rows around it are still read.
    QString problem{};
};

/// Reads JSON objects that follow one another, as in Depot's data files, or that stand in one array.
SampleRows readRows(const QString &text, qsizetype mostRows);

} // namespace migrascope::depot
