#include "app/desktop/arguments.h"

#include "models/source/tr.h"
#include "views/window/workbench.h"

#include <QCommandLineParser>

namespace migrascope {

namespace {

/// The options that take one of a few values, with those values.
QMap<QString, QStringList> choicesFor(const Formats &formats)
{
    QMap<QString, QStringList> choices;
    for (const PageType &type : pageTypes())
        choices["page"] << type.id;
    for (const auto &format : formats)
        choices["format"] << format->id();
    for (const Dialect dialect : allDialects)
        choices["dialect"] << dialectId(dialect);
    return choices;
}

} // namespace

tl::expected<Arguments, QString> Arguments::parse(const Formats &formats)
{
    const QMap<QString, QStringList> choices = choicesFor(formats);
    const auto listed = [&](const char *option) { return choices.value(option).join(", "); };
    QCommandLineParser parser;
    parser.setApplicationDescription(Tr::tr("Shows what database migrations change, and what is wrong with them."));
    parser.addPositionalArgument("PATH", Tr::tr("A migrations folder, one of its files, or a folder above it."),
                                 "[PATH...]");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({
        {"select", Tr::tr("The id or name of the migration to select."), "ID"},
        {"page", Tr::tr("The page to show: %1.").arg(listed("page")), "PAGE"},
        {"format", Tr::tr("Look only for this format: %1.").arg(listed("format")), "FORMAT"},
        {"dialect", Tr::tr("Read SQL in this dialect: %1.").arg(listed("dialect")), "DIALECT"},
        {"deployed", Tr::tr("Depot: the folder or git revision of the deployed package."), "DIR|GIT-REV"},
    });
    if (!parser.parse(QCoreApplication::arguments()))
        return tl::unexpected(parser.errorText());
    parser.process(QCoreApplication::arguments());

    for (const auto &[option, allowed] : choices.asKeyValueRange()) {
        if (parser.isSet(option) && !allowed.contains(parser.value(option))) {
            return tl::unexpected(Tr::tr("This version has no %1 \"%2\". --%1 takes one of: %3")
                                      .arg(option, parser.value(option), allowed.join(", ")));
        }
    }
    for (const char *option : {"select", "format", "dialect", "deployed"}) {
        if (parser.isSet(option) && parser.positionalArguments().isEmpty())
            return tl::unexpected(Tr::tr("--%1 needs a PATH to open").arg(QLatin1String(option)));
    }
    const LoadOptions options{.formatId = parser.value("format"),
                              .dialect = dialectFromId(parser.value("dialect")),
                              .deployed = parser.value("deployed")};
    return Arguments{{parser.positionalArguments(), options}, parser.value("select"), parser.value("page")};
}

} // namespace migrascope
