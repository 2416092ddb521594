#include "formats/sql/postgres/catalog/types.h"
#include "formats/sql/session/slip.h"

#include <QRegularExpression>

namespace migrascope::sql::postgres {
namespace {

/// The patterns are wider than what any release accepts.
bool mayRead(const Type &type, const QString &text)
{
    const auto pattern = [](const QString &core) {
        return QRegularExpression(R"(^\s*(?:)" + core + R"()\s*$)", QRegularExpression::CaseInsensitiveOption);
    };
    static const QRegularExpression whole = pattern(R"([+-]?\d\w*)");
    static const QHash<QString, QRegularExpression> forms{
        {"smallint", whole},
        {"integer", whole},
        {"bigint", whole},
        {"boolean", pattern("[01]|on|off?|t|tr|true?|f|fa|fal|false?|y|yes?|no?")},
        {"uuid", pattern(R"(\{?(?:[0-9a-f]{4}-?){8}\}?)")}};
    static const QRegularExpression noMoment = pattern(R"(\d{0,3}|0000-00-00.*)");
    if (type.isArray())
        return text.trimmed().startsWith('{') || text.trimmed().startsWith('[');
    if (type.id == 0 && (type.spelling == u"date" || type.bare().spelling.startsWith("timestamp with")))
        return !noMoment.match(text).hasMatch();
    const auto form = forms.constFind(type.spelling);
    return type.id != 0 || form == forms.cend() || form->match(text).hasMatch();
}

} // namespace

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
                   Tr::tr(R"(Enum "%1" has no value "%2")").arg(object->qualifiedName(), *label), {object->name},
                   Slip{Dialect::Postgres, span, *label}.forLabel(object->values));
    } else if (run.connection.uncommittedLabels.contains({type.id, *label})) {
        const QString message = Tr::tr(R"(The value "%1" of enum "%2" is used in the transaction that adds it)")
                                    .arg(*label, object->qualifiedName());
        if (run.connection.uncommittedEnums.contains(type.id))
            run.mayRefuse(fault::labelTooEarly, span, message,
                          Tr::tr("Before PostgreSQL 17 this fails. List the value in CREATE TYPE."));
        else
            run.refuse(fault::labelTooEarly, span, message, {},
                       Tr::tr("Add the value in one migration, and use it in the next."));
    }
}

void checkLiteral(const Execution &run, const Type &type, Ast value)
{
    checkLabel(run, type, value);
    if (const std::optional<QString> text = value.stringConstant(); text && !mayRead(type, *text)) {
        run.refuse(fault::invalidLiteral, run.statement.spanAt(value),
                   Tr::tr("\"%1\" is no value of the type %2").arg(*text, type.spelling), {});
    }
}

} // namespace migrascope::sql::postgres
