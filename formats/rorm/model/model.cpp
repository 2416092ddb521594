#include "formats/rorm/model/model.h"

#include <algorithm>

namespace migrascope::rorm {

const Annotation *Field::find(Annotation::Kind kind) const
{
    const auto found = std::ranges::find(annotations, kind, &Annotation::kind);
    return found == annotations.end() ? nullptr : &*found;
}

void Field::set(Annotation annotation)
{
    std::erase_if(annotations, [&](const Annotation &each) { return each.kind == annotation.kind; });
    const auto later =
        std::ranges::find_if(annotations, [&](const Annotation &each) { return each.kind > annotation.kind; });
    annotations.insert(later, std::move(annotation));
}

QString IndexDefinition::sqlName(const QString &table) const
{
    return table + '_' + (name.isEmpty() ? columns.join('_') : name) + (unique ? "_unique" : "_idx");
}

Field *Model::field(const QString &fieldName)
{
    const auto found = std::ranges::find(fields, fieldName, &Field::name);
    return found == fields.end() ? nullptr : &*found;
}

const QStringList &annotationNames()
{
    static const QStringList names{
        "auto_create_time", "auto_update_time", "auto_increment", "choices", "default_value", "index",
        "max_length",       "not_null",         "primary_key",    "unique",  "foreign_key"};
    return names;
}

QString nameOf(Annotation::Kind kind)
{
    return annotationNames().at(static_cast<int>(kind));
}

const QStringList &publishedAnnotationNames()
{
    static const QStringList names = [] {
        QStringList capitalized;
        for (const QString &name : annotationNames()) {
            capitalized.append(QString());
            for (const QString &word : name.split('_'))
                capitalized.last() += word.left(1).toUpper() + word.mid(1);
        }
        return capitalized;
    }();
    return names;
}

std::optional<Annotation::Kind> annotationNamed(const QString &name)
{
    const qsizetype index = std::max(annotationNames().indexOf(name), publishedAnnotationNames().indexOf(name));
    return index < 0 ? std::nullopt : std::optional(static_cast<Annotation::Kind>(index));
}

const QMap<QString, QString> &publishedTypes()
{
    static const QMap<QString, QString> types{{"floatNumber", "float_number"},
                                              {"doubleNumber", "double_number"},
                                              {"uint8", "uint8"},
                                              {"uint16", "uint16"},
                                              {"uint32", "uint32"},
                                              {"uint64", "uint64"},
                                              {"set", "set"}};
    return types;
}

bool isTimeType(const QString &type)
{
    return type == u"date" || type == u"datetime" || type == u"timestamp" || type == u"time";
}

const QStringList &typeNames()
{
    static const QStringList names{"varchar",    "binary",       "int8",          "int16",   "int32",
                                   "int64",      "float_number", "double_number", "boolean", "date",
                                   "datetime",   "timestamp",    "time",          "choices", "uuid",
                                   "macaddress", "ipnetwork",    "bitvec",        "text"};
    return names;
}

const QStringList &actionNames()
{
    static const QStringList names{"Restrict", "Cascade", "SetNull", "SetDefault"};
    return names;
}

Node integerNode(qint64 value, const QString &key)
{
    return {.kind = Node::Kind::Integer, .key = key, .text = QString::number(value), .integer = value};
}

} // namespace migrascope::rorm
