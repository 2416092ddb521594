#pragma once

#include "models/schema/table.h"

#include <functional>

namespace migrascope::ddl {

/// The positions of the items that one item must follow, and of those that it had better follow.
struct Predecessors {
    QList<qsizetype> needed{};
    QList<qsizetype> wished{};
};

/// Every position once, as near to rising order as the predecessors allow. A cycle is cut at a wish if it has one.
QList<qsizetype> inDependencyOrder(const QList<Predecessors> &items);

/// Each table after those that it references, but for cycles.
QList<TablePtr> inReferenceOrder(const QList<TablePtr> &tables);
/// Each view after those that its query names.
QList<TablePtr> inMentionOrder(const QList<TablePtr> &views);

struct Renaming {
    QString from{};
    QString to{};
    std::function<void(const QString &from, const QString &to)> carryOut{};
};

/// `name_tmp`, numbered if that is among the `taken` in any case.
QString spareName(const QString &name, const QStringList &taken);

/// Renames things that share a namespace so that no name is ever held twice: a swap goes through a spare name.
/// `taken` has the other names in use.
void carryOutInOrder(QList<Renaming> renamings, QStringList taken, Qt::CaseSensitivity sensitivity);

} // namespace migrascope::ddl
