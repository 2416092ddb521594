#include "formats/rorm/authoring/vocabulary/annotations.h"

#include "formats/rorm/model/linter.h"

namespace migrascope::rorm {

const QList<Annotation::Kind> &annotationKinds()
{
    using enum Annotation::Kind;
    static const QList<Annotation::Kind> kinds{MaxLength,     Choices,        NotNull,        PrimaryKey,
                                               AutoIncrement, AutoCreateTime, AutoUpdateTime, Unique,
                                               DefaultValue,  ForeignKey,     Index};
    return kinds;
}

bool suits(Annotation::Kind kind, const QString &type)
{
    using enum Annotation::Kind;
    if (!typeNames().contains(type) && !publishedTypes().contains(type) && type != u"varbinary")
        return true;
    switch (kind) {
    case AutoCreateTime:
    case AutoUpdateTime:
        return isTimeType(type);
    case AutoIncrement:
        // PostgreSQL has no serial type of 8 bits.
        return defaultKindFor(type) == Node::Kind::Integer && !type.endsWith('8');
    case Choices:
        return type == u"choices" || type == u"set";
    case MaxLength:
        return type == u"varchar" || type == u"text" || type == u"varbinary";
    case DefaultValue:
        return !type.endsWith("binary");
    case PrimaryKey:
    case Unique:
    case ForeignKey:
        return type != u"choices";
    default:
        return true;
    }
}

Node::Kind defaultKindFor(const QString &type)
{
    if (type.startsWith("int") || type.startsWith("uint"))
        return Node::Kind::Integer;
    if (type.startsWith("float") || type.startsWith("double"))
        return Node::Kind::Real;
    return type == u"boolean" ? Node::Kind::Boolean : Node::Kind::Text;
}

int placeOf(Annotation::Kind kind, const TomlNode &field)
{
    const TomlNode &list = field["Annotations"];
    for (int i = 0; i < list.count(); ++i) {
        if (annotationNamed(list[i]["Type"].text) == kind)
            return i;
    }
    return -1;
}

QString rivalOf(Annotation::Kind kind, const TomlNode &field, Spelling spelling, int ignored)
{
    const TomlNode &list = field["Annotations"];
    for (int i = 0; i < list.count(); ++i) {
        const auto other = annotationNamed(list[i]["Type"].text);
        if (i != ignored && other &&
            areInConflict({kind}, {*other, {}, list[i]["Value"].toNode()}, spelling == Spelling::Published))
            return list[i]["Type"].text;
    }
    return {};
}

int placeFor(Annotation::Kind kind, const Node &annotations, Dialect dialect)
{
    using enum Annotation::Kind;
    QList order{AutoCreateTime, AutoUpdateTime, AutoIncrement, Choices, DefaultValue, Index,
                MaxLength,      ForeignKey,     PrimaryKey,    Unique,  NotNull};
    if (dialect == Dialect::MySql)
        order.move(order.indexOf(ForeignKey), order.size() - 1);
    const auto later = std::ranges::find_if(annotations.children, [&](const Node &each) {
        const auto other = annotationNamed(each["Type"].text);
        return other && order.indexOf(*other) > order.indexOf(kind);
    });
    return static_cast<int>(later - annotations.children.begin());
}

} // namespace migrascope::rorm
