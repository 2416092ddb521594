#include "app/cli/invocation.h"
#include "app/cli/output.h"
#include "app/startup.h"
#include "models/source/suggestion.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::cli {
namespace {

QString overview(const QList<Command> &commands)
{
    QStringList lines{Tr::tr("Usage: migrascope-cli COMMAND PATH [options]"),
                      {},
                      Tr::tr("PATH is a migrations folder, one migration file, or a folder above them."),
                      {}};
    for (const Command &command : commands)
        lines << "  " + command.name.leftJustified(9) + command.summary;
    lines << QString() << Tr::tr("\"migrascope-cli COMMAND --help\" lists a command's options.");
    return lines.join('\n');
}

Outcome runCommand(const Command &command, const QStringList &arguments)
{
    QCommandLineParser parser;
    parser.setApplicationDescription(command.summary);
    parser.addPositionalArgument("PATH", Tr::tr("A migrations folder, one migration file, or a folder above them."),
                                 QString("%1 PATH %2").arg(command.name, command.operands).trimmed());
    parser.addOptions(command.options + Invocation::commonOptions(command.outputs));
    parser.addOption({{"h", "help"}, Tr::tr("Shows this help.")});
    if (!parser.parse(arguments))
        return tl::make_unexpected(parser.errorText());
    if (parser.isSet("help")) {
        printLine(parser.helpText().trimmed());
        return ExitStatus::Done;
    }
    if (parser.positionalArguments().isEmpty())
        return tl::make_unexpected(Tr::tr("%1 needs a PATH; \".\" is the current folder").arg(command.name));
    if (parser.positionalArguments().size() > 1 && command.operands.isEmpty())
        return tl::make_unexpected(Tr::tr("%1 takes one PATH").arg(command.name));
    return Invocation::from(parser, command.outputs).and_then([&](Invocation invocation) {
        return command.run(invocation);
    });
}

Outcome dispatch(QStringList arguments)
{
    const QList<Command> commands{listCommand(), checkCommand(),  schemaCommand(), diffCommand(),   graphCommand(),
                                  sqlCommand(),  rehashCommand(), newCommand(),    statusCommand(), dryRunCommand()};
    if (arguments.size() < 2)
        return tl::make_unexpected(Tr::tr("A command is needed") + "\n\n" + overview(commands));
    const QString name = arguments.takeAt(1);
    if (name == "--help" || name == "-h" || name == "--version") {
        printLine(name == "--version" ? "migrascope-cli " + QCoreApplication::applicationVersion()
                                      : overview(commands));
        return ExitStatus::Done;
    }
    QStringList names;
    for (const Command &command : commands) {
        if (command.name == name)
            return runCommand(command, arguments);
        names << command.name;
    }
    const QString message = Tr::tr("\"%1\" is not a command. %2").arg(name, suggestWord(name, names).text);
    return tl::make_unexpected(message.trimmed() + "\n\n" + overview(commands));
}

/// A message may quote an argument, and a database's URL may stand in the wrong place, or be malformed.
QString withoutPasswords(QString message, const QStringList &arguments)
{
    static const QRegularExpression optionName("^--[a-z-]+=");
    static const QRegularExpression beforeHost(R"(^((?:[^/@]+://)?+[^:/@]*:).+(?=@))");
    static const QRegularExpression asOption(R"((password\s*=).+)", QRegularExpression::CaseInsensitiveOption);
    for (QString argument : arguments) {
        argument.remove(optionName);
        const QString masked = QString(argument).replace(beforeHost, R"(\1***)").replace(asOption, R"(\1***)");
        if (masked != argument)
            message.replace(argument, masked);
    }
    return message;
}

} // namespace
} // namespace migrascope::cli

int main(int argc, char **argv)
{
    using namespace migrascope::cli;
    // Qt warns about every locale that is not UTF-8, and "C" is what CI jobs often run in.
    if (const QByteArray all = qgetenv("LC_ALL");
        all == "C" || all == "POSIX" || (all.isEmpty() && qEnvironmentVariableIsEmpty("LANG")))
        qputenv("LC_ALL", "C.UTF-8");
    const QCoreApplication application(argc, argv);
    migrascope::initializeApplication();
    const auto outcome = dispatch(QCoreApplication::arguments());
    if (!outcome)
        printError(withoutPasswords(outcome.error(), QCoreApplication::arguments()));
    return static_cast<int>(outcome.value_or(ExitStatus::CouldNotRun));
}
