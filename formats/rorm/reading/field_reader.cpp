#include "formats/rorm/reading/field_reader.h"

#include "formats/rorm/reading/suggestions.h"
#include "models/source/tr.h"

#include <limits>

namespace migrascope::rorm {
namespace {

std::optional<Annotation::Kind> readAnnotationKind(const Node &name, Reading &reading)
{
    const QStringList &publishedNames = publishedAnnotationNames();
    if (publishedNames.contains(name.text))
        reading.notePublished(name.span);
    const auto kind = annotationNamed(name.text);
    if (!kind && name.exists())
        reading.refuseWord(name, Tr::tr("\"%1\" is not an annotation"),
                           reading.publishedAt.isValid() ? publishedNames : annotationNames());
    return kind;
}

bool checkForeignKey(const Node &value, Reading &reading)
{
    MapReader reader(value, Tr::tr("this foreign key"), reading.problems);
    reader.required("TableName", Node::Kind::Text);
    reader.required("ColumnName", Node::Kind::Text);
    bool actionsAreKnown = true;
    for (const char *key : {"OnDelete", "OnUpdate"}) {
        const Node &action = reader.required(key, Node::Kind::Text);
        if (action.exists() && !actionNames().contains(action.text)) {
            actionsAreKnown = false;
            reading.refuseWord(action, Tr::tr("\"%1\" is not a referential action"), actionNames());
        }
    }
    return reader.ok() && actionsAreKnown;
}

bool checkIndexValue(const Node &value, Reading &reading)
{
    MapReader reader(value, Tr::tr("this index"), reading.problems);
    reader.required("Name", Node::Kind::Text);
    reader.optional("Unique", Node::Kind::Boolean);
    return reading.checkInt32(reader.optional("Priority", Node::Kind::Integer)) && reader.ok();
}

/// Sets the value, and says whether it is sound.
bool readValue(Annotation &annotation, MapReader &reader, Reading &reading)
{
    Node &value = annotation.value;
    switch (annotation.kind) {
    case Annotation::Kind::Choices:
        value = reader.required("Value", Node::Kind::List);
        return reading.readTexts(value).has_value();
    case Annotation::Kind::MaxLength:
        value = reader.required("Value", Node::Kind::Integer);
        return reading.checkInt32(value);
    case Annotation::Kind::ForeignKey:
        value = reader.required("Value", Node::Kind::Map);
        return value.exists() && checkForeignKey(value, reading);
    case Annotation::Kind::Index:
        value = reader.optional("Value", Node::Kind::Map);
        return !value.exists() || checkIndexValue(value, reading);
    case Annotation::Kind::DefaultValue:
        value = reader.required("Value");
        if (value.isList() || value.isMap())
            reading.refuse(value.span, Tr::tr("A default must be a string, a number, true or false"));
        return value.isScalar();
    default:
        if (const Node &extra = reader.optional("Value"); extra.exists())
            reading.refuse(extra.keySpan, Tr::tr("The annotation \"%1\" takes no value").arg(nameOf(annotation.kind)));
        return true;
    }
}

std::optional<Annotation> readAnnotation(const Node &written, Reading &reading)
{
    MapReader reader(written, Tr::tr("this annotation"), reading.problems);
    const Node &name = reader.required("Type", Node::Kind::Text);
    const auto kind = readAnnotationKind(name, reading);
    if (!kind)
        return std::nullopt;
    Annotation annotation{*kind, name.span};
    if (!readValue(annotation, reader, reading) || !reader.ok())
        return std::nullopt;
    reader.reportUnknownKeys(Severity::Warning);
    return annotation;
}

} // namespace

void Reading::notePublished(const Span &span)
{
    if (!publishedAt.isValid())
        publishedAt = span;
}

void Reading::refuse(const Span &span, const QString &message, const Advice &help)
{
    problems.append(Diagnostic::error(rule::invalidStructure, span, message, help));
}

void Reading::refuseWord(const Node &word, const QString &message, const QStringList &vocabulary)
{
    refuse(word.span, word.text.isEmpty() ? stillEmpty(word.key) : message.arg(word.text),
           suggestFixedWord(word.text, vocabulary));
}

bool Reading::checkRange(const Node &number, qint64 lowest, qint64 highest)
{
    if (number.integer >= lowest && number.integer <= highest)
        return true;
    refuse(number.span,
           Tr::tr("%1 is not between %2 and %3").arg(number.text, QString::number(lowest), QString::number(highest)));
    return false;
}

bool Reading::checkInt32(const Node &number)
{
    return checkRange(number, std::numeric_limits<qint32>::min(), std::numeric_limits<qint32>::max());
}

std::optional<QStringList> Reading::readTexts(const Node &list)
{
    QStringList texts;
    for (const Node &item : list.children) {
        if (!item.isText()) {
            refuse(item.span, Tr::tr("\"%1\" may hold only strings").arg(list.key));
            return std::nullopt;
        }
        texts.append(item.text);
    }
    return texts;
}

QString readType(const Node &name, Reading &reading)
{
    if (publishedTypes().contains(name.text))
        reading.notePublished(name.span);
    else if (name.exists() && !typeNames().contains(name.text) && name.text != u"varbinary")
        reading.refuseWord(name, Tr::tr("\"%1\" is not a field type"),
                           reading.publishedAt.isValid() ? publishedTypes().keys() + typeNames() : typeNames());
    return publishedTypes().value(name.text, name.text);
}

std::optional<Field> readField(const Node &written, Reading &reading)
{
    const qsizetype earlierProblems = reading.problems.size();
    MapReader reader(written, Tr::tr("this field"), reading.problems);
    const Node &name = reader.required("Name", Node::Kind::Text);
    Field field{.name = name.text, .span = written.span, .nameSpan = name.span};
    field.type = readType(reader.required("Type", Node::Kind::Text), reading);
    for (const Node &each : reader.required("Annotations", Node::Kind::List).children) {
        if (auto annotation = readAnnotation(each, reading))
            field.annotations.push_back(std::move(*annotation));
    }
    field.lacksAnnotations = !written["Annotations"].exists();
    field.sourceDefinedAt = reader.optional("SourceDefinedAt", Node::Kind::Map);
    field.isDamaged = DiagnosticCounts::of(reading.problems.mid(earlierProblems)).errors > 0;
    if (reader.ok())
        reader.reportUnknownKeys(Severity::Warning);
    return name.exists() ? std::optional(std::move(field)) : std::nullopt;
}

Model readModel(MapReader &reader, Reading &reading)
{
    const Node &name = reader.required("Name", Node::Kind::Text);
    Model model{.name = name.text, .span = name.span, .nameSpan = name.span};
    for (const Node &each : reader.required("Fields", Node::Kind::List).children) {
        if (auto field = readField(each, reading))
            model.fields.push_back(std::move(*field));
        else
            model.isDamaged = true;
    }
    model.sourceDefinedAt = reader.optional("SourceDefinedAt", Node::Kind::Map);
    return model;
}

} // namespace migrascope::rorm
