#include "formats/sql/postgres/catalog/types.h"

#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {
namespace {

/// The grammar packs an interval's fields into a mask.
QString intervalFields(int mask)
{
    static const QList<std::pair<int, QString>> units{{2, "year"},  {1, "month"},   {3, "day"},
                                                      {10, "hour"}, {11, "minute"}, {12, "second"}};
    constexpr int allFields = 0x7fff;
    QStringList present;
    for (const auto &[bit, unit] : units) {
        if (mask != allFields && (mask & (1 << bit)) != 0)
            present << unit;
    }
    if (present.isEmpty())
        return {};
    return ' ' + (present.size() == 1 ? present.first() : present.first() + " to " + present.last());
}

QString withModifiers(const Execution &run, const QString &name, QString spelling, Ast typeName)
{
    const Ast modifiers = typeName["typmods"];
    if (!modifiers)
        return name == u"bpchar" ? name : spelling;
    if (name == u"interval") {
        const Ast precision = modifiers.at(1);
        return spelling + intervalFields(modifiers.at(0)["ival"]["ival"].number()) +
               (precision ? QString("(%1)").arg(precision["ival"]["ival"].number()) : QString());
    }
    QStringList values;
    for (const Ast modifier : modifiers) {
        // The tree holds neither a negative number nor a word as it is written.
        const int number = modifier["ival"]["ival"].number();
        values << (number > 0 ? QString::number(number)
                              : run.statement.bracketedItems(typeName.location()).value(values.size()));
    }
    if (name == u"numeric" && values.size() == 1)
        values << "0";
    const qsizetype zone = spelling.indexOf(" with");
    return spelling.insert(zone < 0 ? spelling.size() : zone, '(' + values.join(',') + ')');
}

void checkModifiers(const Execution &run, const Name &name, const Type &type, Ast typeName)
{
    static const QSet<QString> modifiable =
        wordsOf("bit bpchar interval numeric time timestamp timestamptz timetz varbit varchar");
    if (!typeName["typmods"] || type.id != 0 || !builtInTypes().contains(name.name))
        return;
    const bool isEmptyString = name.name.endsWith("char") && type.spelling.contains("(0)");
    if (!modifiable.contains(name.name) || isEmptyString) {
        run.refuse(fault::invalidDefinition, run.statement.spanAt(typeName),
                   Tr::tr("The type %1 cannot have this length or precision").arg(type.bare().spelling), {});
    }
}

/// Its name alone, without schema, modifiers or brackets.
QString plainNameOf(const Type &type)
{
    const QStringList parts = splitName(type.spelling.section('(', 0, 0));
    return parts.value(parts.size() - 1);
}

/// The usual ones come first, and so win where two are equally near.
QStringList builtInTypeNames()
{
    QStringList rest = builtInTypes().keys();
    rest.sort();
    return QString("text integer int bigint boolean varchar timestamptz timestamp date numeric decimal smallint serial "
                   "bigserial smallserial real float character")
               .split(' ') +
           rest;
}

bool isTypeOf(const Schema &schema, ObjectId id, const Column &column)
{
    using enum NamedObject::Kind;
    const auto isSpelt = [&](const auto &entity) {
        const QString spelling = userTypeSpelling(entity.space, entity.name);
        return column.type == spelling || column.type == spelling + "[]";
    };
    if (const TablePtr table = schema.table(id))
        return isSpelt(*table);
    const NamedObjectPtr object = schema.object(id);
    if (object && object->kind == Extension)
        return extensionProviding(plainNameOf({column.type})) == object->name;
    return object && (object->kind == Enum || object->kind == Type) && isSpelt(*object);
}

Type typeOfColumnNamed(const Execution &run, QStringList parts, int location)
{
    const QString columnName = parts.takeLast();
    const TablePtr table = parts.isEmpty() ? nullptr : requireTable(run, Name::ofParts(parts, location));
    const Column *column = table ? requireColumn(run, *table, columnName, location) : nullptr;
    return column ? typeOf(run.schema, *column) : Type();
}

Type namedType(const Execution &run, const Name &name)
{
    if (!name.space || name.space == "pg_catalog") {
        if (const auto builtIn = builtInTypes().constFind(name.name); builtIn != builtInTypes().cend())
            return {*builtIn};
        if (name.name.startsWith('_') && builtInTypes().contains(name.name.mid(1)))
            return {builtInTypes().value(name.name.mid(1)) + "[]"};
    }
    if (const ObjectId id = findUserType(run, name)) {
        const TablePtr table = run.schema.table(id);
        return {userTypeSpelling(table ? table->space : run.schema.object(id)->space, name.name), id};
    }
    if (const ObjectId id = name.name.startsWith('_') ? findUserType(run, {name.space, name.name.mid(1)}) : 0)
        return {userTypeSpelling(name.space.value_or(QString()), name.name.mid(1)) + "[]", id};

    const NamedObjectPtr extension = installedExtension(run.schema, extensionProviding(name.name));
    if (!extension)
        refuseMissing(run, fault::undefinedObject, Tr::tr("type"), name, userTypeNames(run.schema), builtInTypeNames());
    const QString space = extension ? extension->properties.value("schema") : name.space.value_or(QString());
    return {userTypeSpelling(space, name.name), extension ? extension->id : 0};
}

} // namespace

QStringList userTypeNames(const Schema &schema)
{
    QStringList names;
    for (const NamedObjectPtr &object : schema.objects()) {
        if (object->kind == NamedObject::Kind::Enum || object->kind == NamedObject::Kind::Type)
            names << object->qualifiedName();
    }
    return names;
}

Type Type::bare() const
{
    const qsizetype opening = spelling.indexOf('(');
    if (spelling.startsWith("interval"))
        return {isArray() ? "interval[]" : "interval", id};
    if (spelling.startsWith("bpchar"))
        return {"character" + spelling.mid(6), id};
    return opening < 0 || spelling.contains('"')
               ? *this
               : Type{spelling.left(opening) + spelling.mid(spelling.indexOf(')') + 1), id};
}

QString userTypeSpelling(const QString &space, const QString &name)
{
    return qualify(space.isEmpty() ? space : quotedIfNeeded(space), quotedIfNeeded(name));
}

ObjectId findUserType(const Execution &run, const Name &name)
{
    for (const QString &space : spacesFor(run, name)) {
        for (const auto kind : {NamedObject::Kind::Enum, NamedObject::Kind::Type}) {
            if (const NamedObjectPtr object = findObject(run, kind, {space, name.name}))
                return object->id;
        }
        if (const TablePtr table = run.schema.table(space, name.name))
            return table->id;
    }
    return 0;
}

Type resolveType(const Execution &run, Ast typeName)
{
    const QStringList parts = typeName["names"].names();
    if (typeName["pct_type"])
        return typeOfColumnNamed(run, parts, typeName.location());
    const Name name = Name::ofParts(parts, typeName.location());
    Type type = namedType(run, name);
    const bool isArray = type.isArray() || typeName["arrayBounds"];
    type.spelling = withModifiers(run, name.name, type.isArray() ? type.element().spelling : type.spelling, typeName) +
                    (isArray ? "[]" : "");
    checkModifiers(run, name, type, typeName);
    return type;
}

Type typeOf(const Schema &schema, const Column &column)
{
    for (const Dependency &used : column.uses) {
        if (used.part == 0 && isTypeOf(schema, used.object, column))
            return {column.type, used.object};
    }
    return {column.type};
}

bool isDomain(const NamedObjectPtr &object)
{
    return object && object->category == Tr::tr("domain");
}

QString serialBase(Ast typeName)
{
    static const QHash<QString, QString> bases{{"smallserial", "smallint"}, {"serial2", "smallint"},
                                               {"serial", "integer"},       {"serial4", "integer"},
                                               {"bigserial", "bigint"},     {"serial8", "bigint"}};
    const bool isPlain = typeName["names"].size() == 1 && !typeName["arrayBounds"];
    return isPlain ? bases.value(typeName["names"].at(0).text()) : QString();
}

} // namespace migrascope::sql::postgres
