#pragma once

#include "models/history/workspace.h"

#include <QCommandLineParser>
#include <QJsonObject>

namespace migrascope::cli {

enum class ExitStatus { Done = 0, FoundFailure = 1, CouldNotRun = 2 };

/// A message where the job could not be done.
using Outcome = tl::expected<ExitStatus, QString>;

/// The parsed command line of one command.
class Invocation {
public:
    /// The options that every command takes. `outputs` are the command's own, beside text and json.
    static QList<QCommandLineOption> commonOptions(const QStringList &outputs);
    static tl::expected<Invocation, QString> from(const QCommandLineParser &parser, const QStringList &outputs);

    const QCommandLineParser &parser() const { return *m_parser; }
    QString output() const { return m_parser->value("output"); }
    bool wantsJson() const { return output() == u"json"; }
    LoadOptions &loadOptions() { return m_loadOptions; }
    QString path() const { return m_parser->positionalArguments().first(); }
    /// The arguments after PATH.
    QStringList operands() const;

    tl::expected<Workspace, QString> loadAll() const;
    tl::expected<HistoryPtr, QString> loadOne() const;

private:
    const QCommandLineParser *m_parser = nullptr;
    LoadOptions m_loadOptions;
};

/// Where there are several histories, the message lists them.
tl::expected<HistoryPtr, QString> onlyHistoryOf(const Workspace &workspace);
tl::expected<const Author *, QString> authorOf(const History &history);

struct Command {
    QString name{};
    QString summary{};
    /// How the arguments after PATH are shown in the help. Empty if it takes none.
    QString operands{};
    QList<QCommandLineOption> options{};
    /// What `--output` takes beside text and json.
    QStringList outputs{};
    std::function<Outcome(Invocation &)> run{};
};

Command listCommand();
Command checkCommand();
Command schemaCommand();
Command diffCommand();
Command graphCommand();
Command sqlCommand();
Command rehashCommand();
Command newCommand();
Command statusCommand();
Command dryRunCommand();

} // namespace migrascope::cli
