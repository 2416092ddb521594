#include "formats/sql/postgres/catalog/types.h"

#include "formats/sql/postgres/catalog/extensions.h"
#include "formats/sql/postgres/syntax/identifiers.h"
#include "models/source/suggestion.h"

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

    QStringList candidates = builtInTypes().keys() + builtInTypes().values();
    for (const NamedObjectPtr &object : run.schema.objects()) {
        if (object->kind == NamedObject::Kind::Enum || object->kind == NamedObject::Kind::Type)
            candidates << object->qualifiedName();
    }
    candidates.sort();
    refuseMissing(run, fault::undefinedObject, Tr::tr("type"), name, candidates);
    const NamedObjectPtr extension = installedExtension(run.schema, extensionProviding(name.name));
    const QString space = extension ? extension->properties.value("schema") : name.space.value_or(QString());
    return {userTypeSpelling(space, name.name), extension ? extension->id : 0};
}

} // namespace

const QHash<QString, QString> &builtInTypes()
{
    static const QHash<QString, QString> types = [] {
        QHash<QString, QString> all{{"bool", "boolean"},
                                    {"int2", "smallint"},
                                    {"int4", "integer"},
                                    {"int8", "bigint"},
                                    {"float4", "real"},
                                    {"float8", "double precision"},
                                    {"varchar", "character varying"},
                                    {"bpchar", "character"},
                                    {"char", "\"char\""},
                                    {"varbit", "bit varying"},
                                    {"time", "time without time zone"},
                                    {"timetz", "time with time zone"},
                                    {"timestamp", "timestamp without time zone"},
                                    {"timestamptz", "timestamp with time zone"},
                                    {"any", "\"any\""}};
        const QString plain = "aclitem anyarray anycompatible anycompatiblearray anycompatiblemultirange "
                              "anycompatiblenonarray anycompatiblerange "
                              "anyelement anyenum anymultirange anynonarray anyrange bit box bytea cid cidr circle "
                              "cstring date datemultirange "
                              "daterange event_trigger fdw_handler index_am_handler inet int2vector int4multirange "
                              "int4range int8multirange "
                              "int8range internal interval json jsonb jsonpath language_handler line lseg macaddr "
                              "macaddr8 money name numeric "
                              "nummultirange numrange oid oidvector path pg_lsn pg_snapshot point polygon record "
                              "refcursor regclass regcollation "
                              "regconfig regdictionary regnamespace regoper regoperator regproc regprocedure regrole "
                              "regtype table_am_handler "
                              "text tid trigger tsm_handler tsmultirange tsquery tsrange tstzmultirange tstzrange "
                              "tsvector txid_snapshot unknown "
                              "uuid void xid xid8 xml";
        for (const QString &name : plain.split(' '))
            all.insert(name, name);
        return all;
    }();
    return types;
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
    return type;
}

Type typeOf(const Schema &schema, const Column &column)
{
    for (const Dependency &used : column.uses) {
        const NamedObjectPtr object = schema.object(used.object);
        const bool isType =
            !object || (object->kind != NamedObject::Kind::Function && object->kind != NamedObject::Kind::Sequence);
        const TablePtr table = schema.table(used.object);
        const QString spelling = object  ? userTypeSpelling(object->space, object->name)
                                 : table ? userTypeSpelling(table->space, table->name)
                                         : "";
        const bool fromExtension = object && object->kind == NamedObject::Kind::Extension;
        if (used.part == 0 && isType && (fromExtension || column.type == spelling || column.type == spelling + "[]"))
            return {column.type, used.object};
    }
    return {column.type};
}

QString serialBase(Ast typeName)
{
    static const QHash<QString, QString> bases{{"smallserial", "smallint"}, {"serial2", "smallint"},
                                               {"serial", "integer"},       {"serial4", "integer"},
                                               {"bigserial", "bigint"},     {"serial8", "bigint"}};
    return typeName["names"].size() == 1 ? bases.value(typeName["names"].at(0).text()) : QString();
}

void checkLabel(const Execution &run, const Type &type, Ast value)
{
    const NamedObjectPtr object = type.id != 0 && !type.isArray() ? run.schema.object(type.id) : nullptr;
    const std::optional<QString> label =
        object && object->kind == NamedObject::Kind::Enum ? value.stringConstant() : std::nullopt;
    if (!label)
        return;
    const Span span = run.statement.spanAt(value);
    if (!object->values.contains(*label)) {
        run.refuse(fault::undefinedLabel, span,
                   Tr::tr("Enum \"%1\" has no value \"%2\"").arg(object->qualifiedName(), *label), {object->name},
                   didYouMean(*label, object->values));
    } else if (run.connection.uncommittedLabels.contains({type.id, *label})) {
        const QString message = Tr::tr("The value \"%1\" of enum \"%2\" is used in the transaction that adds it")
                                    .arg(*label, object->qualifiedName());
        if (run.connection.uncommittedEnums.contains(type.id))
            run.mayRefuse(fault::labelTooEarly, span, message,
                          Tr::tr("Before PostgreSQL 17 this fails. List the value in CREATE TYPE."));
        else
            run.refuse(fault::labelTooEarly, span, message, {},
                       Tr::tr("Add the value in one migration, and use it in the next."));
    }
}

} // namespace migrascope::sql::postgres
