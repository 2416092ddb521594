#pragma once

#include "models/source/span.h"

#include <QJsonObject>
#include <QList>

namespace migrascope {

/// What became of one table's rows under a migration that is expressions, not SQL.
struct RowReport {
    struct Row {
        enum class Fate { Migrated, FilteredOut, Failed };

        /// Its place in the source, from 1.
        qint64 number = 0;
        Fate fate = Fate::Migrated;
        QJsonObject before{};
        QJsonObject after{};
        /// Why it failed, and the expression that did.
        QString error{};
        Span errorSpan{};
    };

    QString source{};
    QString target{};
    /// Where the rows came from, in a few words.
    QString origin{};
    /// The keys of `before` and `after`, in the order to show them.
    QStringList sourceColumns{};
    QStringList targetColumns{};
    qint64 migrated = 0;
    qint64 filteredOut = 0;
    qint64 failed = 0;
    /// Every row that failed, and the first of the others.
    QList<Row> rows{};
    /// The rows are not the user's, so one that fails proves nothing.
    bool isMadeUp = false;
};

} // namespace migrascope
