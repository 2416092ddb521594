#include "formats/rorm/hash/model_hash.h"

#include <QtEndian>

#include <bit>
#include <cmath>

namespace migrascope::rorm {
namespace {

/// Negative for a type that the layout does not have.
qsizetype typeNumber(const QString &type, HashLayout layout)
{
    static const QStringList types2022 = typeNames().first(6) + QStringList{"uint8", "uint16", "uint32", "uint64"} +
                                         typeNames().mid(6, 8) + QStringList{"set"};
    return (layout == HashLayout::Derived2022 ? types2022 : typeNames())
        .indexOf(type == u"varbinary" ? "binary" : type);
}

/// How the ordered-float crate hashes a double, which is not by its IEEE bits.
quint64 floatWord(double value, HashLayout layout)
{
    constexpr quint64 fractionMask = (static_cast<quint64>(1) << 52) - 1;
    if (std::isnan(value))
        return 0x7FF8000000000000;
    if (value == 0 && layout != HashLayout::Current)
        return 0;
    const auto bits = std::bit_cast<quint64>(value);
    const quint64 exponent = bits >> 52 & 0x7FF;
    const quint64 fraction = (exponent == 0 ? bits << 1 : bits) & fractionMask;
    return fraction | ((exponent - 1075) & 0x7FF) << 52 | static_cast<quint64>(value >= 0) << 63;
}

/// The field with the `index` annotation that the model had, where migrations have a CreateIndex instead.
Field withIndexAnnotation(Field field, const IndexDefinition &index, std::optional<int> firstPriority)
{
    Annotation annotation{Annotation::Kind::Index};
    if (!index.name.isEmpty()) {
        annotation.value.kind = Node::Kind::Map;
        annotation.value.children = {{.kind = Node::Kind::Text, .key = "Name", .text = index.name},
                                     {.kind = Node::Kind::Boolean, .key = "Unique", .boolean = index.unique}};
        if (firstPriority && index.columns.size() > 1)
            annotation.value.children.push_back(
                integerNode(*firstPriority + index.columns.indexOf(field.name), "Priority"));
    }
    field.set(annotation);
    return field;
}

class ModelWriter {
public:
    explicit ModelWriter(HashLayout layout) : m_layout(layout) {}

    QByteArray bytes;

    /// Every count, discriminant and presence flag.
    void word(quint64 value) { number(value); }

    void model(const Arrangement &arrangement)
    {
        const Model &model = *arrangement.model;
        if (isDerived())
            text(model.name);
        word(arrangement.fields.size());
        for (const Field *each : arrangement.fields) {
            const auto index = std::ranges::find_if(
                model.indexes, [&](const IndexDefinition &one) { return one.columns.contains(each->name); });
            if (index == model.indexes.end() || each->has(Annotation::Kind::Index))
                field(*each);
            else
                field(withIndexAnnotation(*each, *index, arrangement.firstPriority));
        }
        if (isDerived())
            source(model.sourceDefinedAt);
        else
            text(model.name);
    }

private:
    bool isDerived() const { return m_layout == HashLayout::Derived2022; }

    template <typename Integer>
    void number(Integer value)
    {
        const Integer little = qToLittleEndian(value);
        bytes.append(reinterpret_cast<const char *>(&little), sizeof little);
    }

    void text(const QString &value) { bytes.append(value.toUtf8()).append('\xFF'); }

    /// Writes the flag of an Option.
    bool isPresent(const Node &value)
    {
        const bool present = value.exists() && value.kind != Node::Kind::Null;
        word(present ? 1 : 0);
        return present;
    }

    void source(const Node &place)
    {
        if (!isPresent(place))
            return;
        text(place["File"].text);
        word(place["Line"].integer);
        word(place["Column"].integer);
    }

    void field(const Field &field)
    {
        text(field.name);
        if (isDerived())
            word(typeNumber(field.type, m_layout));
        word(field.annotations.size());
        for (const Annotation &each : field.annotations)
            annotation(each.kind, each.value);
        if (isDerived())
            source(field.sourceDefinedAt);
        else
            word(typeNumber(field.type, m_layout));
    }

    void annotation(Annotation::Kind kind, const Node &value)
    {
        word(static_cast<quint64>(kind));
        if (kind == Annotation::Kind::Choices) {
            word(value.children.size());
            for (const Node &choice : value.children)
                text(choice.text);
        } else if (kind == Annotation::Kind::MaxLength) {
            number(static_cast<qint32>(value.integer));
        } else if (kind == Annotation::Kind::ForeignKey) {
            text(value["TableName"].text);
            text(value["ColumnName"].text);
            word(actionNames().indexOf(value["OnDelete"].text));
            word(actionNames().indexOf(value["OnUpdate"].text));
        } else if (kind == Annotation::Kind::DefaultValue) {
            defaultValue(value);
        } else if (kind == Annotation::Kind::Index && isPresent(value)) {
            text(value["Name"].text);
            if (isPresent(value["Priority"]))
                number(static_cast<qint32>(value["Priority"].integer));
            if (value["Unique"].boolean)
                bytes.append('\1');
        }
    }

    void defaultValue(const Node &value)
    {
        if (value.isText()) {
            word(0);
            text(value.text);
        } else if (value.kind == Node::Kind::Integer) {
            word(1);
            number(value.integer);
            if (isDerived())
                number<qint64>(value.integer < 0 ? -1 : 0);
        } else if (value.kind == Node::Kind::Real) {
            word(2);
            word(floatWord(value.real, m_layout));
        } else {
            word(3);
            bytes.append(value.boolean ? '\1' : '\0');
        }
    }

    HashLayout m_layout;
};

} // namespace

Arrangement Arrangement::asWritten(const Model &model)
{
    Arrangement arrangement{&model};
    for (const Field &field : model.fields)
        arrangement.fields.push_back(&field);
    return arrangement;
}

Arrangement Arrangement::bySourceLine(const Model &model)
{
    Arrangement arrangement = asWritten(model);
    const auto lineOf = [](const Field *field) { return field->sourceDefinedAt["Line"].integer; };
    if (std::ranges::all_of(arrangement.fields, lineOf))
        std::ranges::stable_sort(arrangement.fields, {}, lineOf);
    return arrangement;
}

QByteArray hashedBytes(const Arrangement &arrangement, HashLayout layout)
{
    ModelWriter writer(layout);
    writer.model(arrangement);
    return writer.bytes;
}

SipHasher startModelList(size_t modelCount)
{
    ModelWriter writer(HashLayout::Current);
    writer.word(modelCount);
    SipHasher hasher;
    hasher.add(writer.bytes);
    return hasher;
}

quint64 hashOf(const std::vector<Arrangement> &models, HashLayout layout)
{
    SipHasher hasher = startModelList(models.size());
    for (const Arrangement &model : models)
        hasher.add(hashedBytes(model, layout));
    return hasher.result();
}

QList<HashLayout> possibleLayouts(const std::vector<Arrangement> &models, bool isPublished)
{
    bool hasFloatZero = false;
    for (const Arrangement &model : models) {
        for (const Field *field : model.fields) {
            if (typeNumber(field->type, HashLayout::Current) < 0)
                return {HashLayout::Derived2022};
            const Annotation *given = field->find(Annotation::Kind::DefaultValue);
            hasFloatZero |= given && given->value.kind == Node::Kind::Real && given->value.real == 0;
        }
    }
    QList<HashLayout> layouts{HashLayout::Current};
    if (hasFloatZero)
        layouts.append(HashLayout::OldZero);
    if (isPublished)
        layouts.append(HashLayout::Derived2022);
    return layouts;
}

} // namespace migrascope::rorm
