#pragma once

#include "models/schema/entity.h"

#include <optional>

namespace migrascope {

struct Column : Entity {
    /// As the engine's catalog, or the format, spells it.
    QString type{};
    bool nullable = true;
    std::optional<QString> defaultValue{};
    /// Comes from a parent table only, so it goes when the parent's column goes.
    bool inherited = false;
};

enum class ReferentialAction { NoAction, Restrict, Cascade, SetNull, SetDefault };

/// `no action`, `set null` and so on.
QString actionId(ReferentialAction action);

/// The name is empty where the engine or format gives none.
struct Constraint : Entity {
    enum class Kind { PrimaryKey, Unique, ForeignKey, Check, Exclusion };

    Kind kind = Kind::Check;
    QList<Reference> columns{};
    /// A qualified name.
    Reference referencedTable{};
    QList<Reference> referencedColumns{};
    ReferentialAction onDelete = ReferentialAction::NoAction;
    ReferentialAction onUpdate = ReferentialAction::NoAction;
    /// Of a check or an exclusion.
    QString expression{};
    bool validated = true;
};

struct Index : Entity {
    /// A key that is an expression has the expression as its name, and no id.
    QList<Reference> columns{};
    bool unique = false;
    /// The engine made it for a key of the table, so a diff speaks of that key alone.
    bool backsConstraint = false;
    QString predicate{};
};

/// Anything with columns.
struct Table : Entity {
    /// A Structure holds no rows of its own: a composite type, a Depot struct.
    enum class Kind { Table, View, MaterializedView, Structure };

    Kind kind = Kind::Table;
    /// The namespace; empty for the default one.
    QString space{};
    QList<Column> columns{};
    QList<Constraint> constraints{};
    QList<Index> indexes{};
    /// A view's query.
    QString definition{};
    /// It inherits from these, or is a partition of the one.
    QList<ObjectId> parents{};
    /// It may have columns beside those listed, so none can be called missing.
    bool hasUnknownColumns = false;

    QString qualifiedName() const { return qualify(space, name); }
    bool isView() const { return kind == Kind::View || kind == Kind::MaterializedView; }
    const Column *column(const QString &columnName) const;
    const Constraint *primaryKey() const;
    QStringList columnNames() const;
};

using TablePtr = std::shared_ptr<const Table>;

/// The column, constraint or index with this id or name, or null. Writable if the list is.
template <typename Parts>
auto findPart(Parts &parts, ObjectId id) -> decltype(&parts[0])
{
    for (qsizetype i = 0; i < parts.size(); ++i) {
        if (parts.at(i).id == id)
            return &parts[i];
    }
    return nullptr;
}

template <typename Parts>
auto findPart(Parts &parts, const QString &name, Qt::CaseSensitivity sensitivity = Qt::CaseSensitive)
    -> decltype(&parts[0])
{
    for (qsizetype i = 0; i < parts.size(); ++i) {
        if (parts.at(i).name.size() == name.size() && parts.at(i).name.compare(name, sensitivity) == 0)
            return &parts[i];
    }
    return nullptr;
}

} // namespace migrascope
