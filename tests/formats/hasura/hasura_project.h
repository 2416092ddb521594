#pragma once

#include "formats/hasura/hasura_format.h"
#include "tests/support/printing.h"
#include "tests/support/project.h"

namespace migrascope::testing {

/// Loads a project with this `config.yaml` and these files in `migrations/`.
History loadHasura(const Files &migrations, const QByteArray &config = "version: 1\n");

/// One item of a YAML migration; `arguments` is what stands between the braces of `args`.
QByteArray action(const QByteArray &type, const QByteArray &arguments, const QByteArray &more = {});
QByteArray runSql(const QByteArray &text, const QByteArray &more = {});
/// A permission for the role `reader`.
QByteArray permit(const QByteArray &kind, const QByteArray &table, const QByteArray &permission);

/// Loads these actions as a second migration. The first makes `shelf`, `book` and `loose`, tracks the first two, and
/// relates them as `book.shelf` and `shelf.books`.
History loadAfterLibrary(const QByteArray &actions);

/// `severity rule: message` for all but `missing-down`.
QStringList problemsOf(const History &history);

/// `select permission book.reader` and its definition, for each piece of metadata.
QMap<QString, QString> metadataOf(const Schema &schema);

} // namespace migrascope::testing
