#pragma once

#include "formats/sql/postgres/catalog/lookup.h"

namespace migrascope::sql::postgres {

struct Type {
    /// As `format_type` spells it. Empty if it is not known.
    QString spelling{};
    /// The enum, domain, table or extension that it comes from; 0 for a built-in type.
    ObjectId id = 0;

    bool isKnown() const { return !spelling.isEmpty(); }
    bool isArray() const { return spelling.endsWith("[]"); }
    /// Without length or precision.
    Type bare() const;
    Type element() const { return {isArray() ? spelling.chopped(2) : QString(), id}; }
    bool operator==(const Type &) const = default;
};

/// The type of a string constant before its place gives it one.
inline constexpr auto literalType = "unknown";

/// Refuses a type that does not exist.
Type resolveType(const Execution &run, Ast typeName);
Type typeOf(const Schema &schema, const Column &column);
bool isDomain(const NamedObjectPtr &object);
/// How a type in this namespace is spelt.
QString userTypeSpelling(const QString &space, const QString &name);
/// The integer type behind `serial` and its like; empty for any other type.
QString serialBase(Ast typeName);
/// The enum, domain or table with this name, or 0.
ObjectId findUserType(const Execution &run, const Name &name);

/// The catalog's names of the built-in types (`int4`), each with its spelling (`integer`).
const QHash<QString, QString> &builtInTypes();

/// These say false only where the server is sure to refuse.
bool mayAssign(const Schema &schema, const Type &from, const Type &to);
bool mayReference(const Schema &schema, const Type &from, const Type &key);
bool mayCast(const Schema &schema, const Type &from, const Type &to);
bool mayCompare(const Schema &schema, const Type &left, const Type &right);
/// A B-tree index can be built on it without naming an operator class.
bool maySort(const Schema &schema, const Type &type);

/// Refuses a string constant that is no label of the enum `type`, or one that is too new to be used.
void checkLabel(const Execution &run, const Type &type, Ast value);
/// The same, and one that is plainly no integer, boolean, UUID, date or array.
void checkLiteral(const Execution &run, const Type &type, Ast value);
/// The qualified names of the history's enums, domains and ranges.
QStringList userTypeNames(const Schema &schema);

} // namespace migrascope::sql::postgres
