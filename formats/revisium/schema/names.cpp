#include "formats/revisium/schema/names.h"

#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

Diagnostics checkIdentifier(const QString &name, const Span &span, const QString &reservedPrefix,
                            const QString &message)
{
    static const QRegularExpression identifier(R"(\A[A-Za-z_][A-Za-z0-9_-]{0,63}\z)");
    if (name.contains(identifier) && !name.startsWith(reservedPrefix))
        return {};
    return {
        Diagnostic::error(rule::invalidName, span, message.arg(name),
                          Tr::tr("Use 1 to 64 ASCII letters, digits, \"_\" and \"-\". Start with a letter or \"_\", "
                                 "but not with \"%1\".")
                              .arg(reservedPrefix))};
}

} // namespace

Diagnostics checkTableName(const QString &name, const Span &span)
{
    return checkIdentifier(name, span, "revisium_", Tr::tr("\"%1\" is not a valid table name"));
}

Diagnostics checkFieldName(const QString &name, const Span &span)
{
    if (isJavaScriptMember(name))
        return {
            Diagnostic::error(rule::invalidName, span,
                              Tr::tr("A field cannot be named \"%1\", which every JavaScript object has").arg(name))};
    return checkIdentifier(name, span, "__", Tr::tr("\"%1\" is not a valid field name"));
}

Advice suggestOneOf(const QString &word, const QStringList &vocabulary)
{
    Advice advice = suggestWord(word, vocabulary);
    advice.text = Tr::tr("Use one of these: %1.").arg(vocabulary.join(", "));
    return advice;
}

bool isJavaScriptMember(const QString &name)
{
    static const QStringList members{"constructor",    "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable",
                                     "toLocaleString", "toString",       "valueOf"};
    return members.contains(name);
}

} // namespace migrascope::revisium
