#pragma once

#include "formats/revisium/runbook/fields.h"
#include "models/schema/dialect.h"

namespace migrascope::revisium {

/// An expression. NULL stands for a value that is absent.
struct SqlValue {
    QString sql{};
    Storage storage = Storage::Json;
    bool mayBeNull = false;
};

/// Writes expressions over scalars and JSON for one engine.
class ValueSql {
public:
    /// Keys, and JSON.
    using Members = QList<std::pair<QString, QString>>;

    explicit ValueSql(Dialect dialect) : m_dialect(dialect) {}

    QString typeOf(Storage storage) const;
    SqlValue constant(const Node &value, Storage storage) const;
    /// Between scalars, as JavaScript does. The value must not be NULL.
    SqlValue converted(const SqlValue &value, Storage wanted) const;
    /// `whenNull` where `tested` is NULL, and else `result`.
    static SqlValue unlessNull(const SqlValue &tested, const SqlValue &result, const std::optional<SqlValue> &whenNull);

    SqlValue asJson(const SqlValue &value) const;
    /// Unpacks JSON that holds a value of this kind. A value of any kind gives its text.
    SqlValue asScalar(const SqlValue &value, FieldKind kind) const;

    /// Not every key can stand in the paths of SQLite and MariaDB.
    bool canAddress(const QString &key) const;
    SqlValue member(const SqlValue &object, const QString &key) const;
    QString withMembers(const QString &object, const Members &members, bool addsMissing) const;
    QString withoutMembers(const QString &object, const QStringList &keys) const;
    /// `changed` where `object` is one.
    SqlValue changedObject(const SqlValue &object, const QString &changed) const;

    SqlValue firstItem(const SqlValue &list) const;
    SqlValue listOf(const SqlValue &item) const;
    /// What mappedItems() calls each item.
    SqlValue eachItem(const SqlValue &list, const QString &alias) const;
    SqlValue mappedItems(const SqlValue &list, const QString &alias, const QString &newItem) const;

private:
    QString textOfNumber(const SqlValue &number) const;
    QString leadingNumberOf(const QString &text) const;
    QString integerOf(const QString &number) const;
    QString pathTo(const QString &key) const;

    Dialect m_dialect;
};

} // namespace migrascope::revisium
