#include "formats/rorm/model/linter.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::rorm {
namespace {

Diagnostics lintName(const QString &name, const Span &span, bool isPublished)
{
    static const QRegularExpression legal(R"(\A(?!_|[0-9]+\z)[A-Za-z0-9_]+(?<!_)\z)");
    if (name.isEmpty())
        return {Diagnostic::error(rule::invalidName, span, Tr::tr("The name is still missing"))};
    if (!name.contains(legal))
        return {Diagnostic::error(rule::invalidName, span, Tr::tr("rorm's linter refuses the name \"%1\"").arg(name),
                                  Tr::tr("Use ASCII letters, digits and \"_\", but not digits alone, and no \"_\" at "
                                         "either end."))};
    if (isPublished && name != name.toLower())
        return {Diagnostic::error(rule::invalidName, span, Tr::tr("The name \"%1\" is not in snake_case").arg(name))};
    return {};
}

bool excludes(const Annotation &one, const Annotation &other, bool isPublished)
{
    using enum Annotation::Kind;
    const auto isAmong = [&](std::initializer_list<Annotation::Kind> kinds) {
        return std::ranges::find(kinds, other.kind) != kinds.end();
    };
    switch (one.kind) {
    case AutoCreateTime:
    case AutoUpdateTime:
        return isAmong({AutoIncrement, Choices, DefaultValue, MaxLength, PrimaryKey, Unique});
    case AutoIncrement:
        return isAmong({Choices, MaxLength, DefaultValue});
    case Choices:
        return isAmong({MaxLength, PrimaryKey, Unique});
    case DefaultValue:
        return isAmong({PrimaryKey, Unique});
    case PrimaryKey:
        // The reference page writes NotNull beside PrimaryKey, and a key may be part of a named index.
        return (other.kind == NotNull && !isPublished) || (other.kind == Index && !other.value.isMap());
    default:
        return false;
    }
}

Diagnostics lintAnnotations(const Field &field)
{
    using enum Annotation::Kind;
    for (const Annotation &one : field.annotations) {
        for (const Annotation &other : field.annotations) {
            if (excludes(one, other, field.isPublished))
                return {Diagnostic::error(rule::annotationConflict,
                                          one.span.begin > other.span.begin ? one.span : other.span,
                                          Tr::tr(R"(Field "%1" cannot have both "%2" and "%3")")
                                              .arg(field.name, nameOf(one.kind), nameOf(other.kind)))};
        }
    }
    if (field.isDamaged)
        return {};
    if (field.has(AutoIncrement) && !field.has(PrimaryKey))
        return {Diagnostic::error(rule::annotationConflict, field.find(AutoIncrement)->span,
                                  Tr::tr(R"(Field "%1" has "auto_increment" without "primary_key")").arg(field.name))};
    if (field.has(AutoUpdateTime) && field.has(NotNull) && !field.has(AutoCreateTime))
        return {Diagnostic::error(
            rule::annotationConflict, field.find(AutoUpdateTime)->span,
            Tr::tr(R"(Field "%1" has "auto_update_time" and "not_null", but no value for a new row)").arg(field.name),
            Tr::tr("Add \"auto_create_time\"."))};
    return {};
}

} // namespace

Diagnostics lint(const Model &model, bool mayHaveOtherKey)
{
    Diagnostics problems = lintName(model.name, model.nameSpan, model.isPublished);
    if (problems.isEmpty() && model.name.startsWith("sqlite_"))
        problems.append(Diagnostic::error(rule::invalidName, model.nameSpan,
                                          Tr::tr("The name of a model cannot start with \"sqlite_\"")));

    bool mayHaveKey = mayHaveOtherKey || model.isDamaged;
    bool hasCounter = false;
    for (const Field &field : model.fields) {
        problems += lintName(field.name, field.nameSpan, field.isPublished);
        const Diagnostics conflicts = lintAnnotations(field);
        problems += conflicts;
        const Annotation *counter = field.find(Annotation::Kind::AutoIncrement);
        if (counter && std::exchange(hasCounter, true) && conflicts.isEmpty())
            problems.append(Diagnostic::error(
                rule::annotationConflict, counter->span,
                Tr::tr(R"(Model "%1" has more than one field with "auto_increment")").arg(model.name)));
        mayHaveKey |= counter != nullptr || field.isDamaged || field.has(Annotation::Kind::PrimaryKey);
    }
    if (!mayHaveKey) {
        const QString message =
            model.fields.empty() ? Tr::tr("Model \"%1\" has no fields") : Tr::tr("Model \"%1\" has no primary key");
        problems.append(Diagnostic::error(rule::invalidSchema, model.span, message.arg(model.name),
                                          Tr::tr("rorm's linter wants a field with \"primary_key\" in every model.")));
        // The reference page does not ask for a key.
        if (model.isPublished)
            problems.last().severity = Severity::Warning;
    }
    return problems;
}

bool areInConflict(const Annotation &one, const Annotation &other, bool isPublished)
{
    return excludes(one, other, isPublished) || excludes(other, one, isPublished);
}

} // namespace migrascope::rorm
