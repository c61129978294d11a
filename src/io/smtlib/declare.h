/* The commands of SMT-LIB that declare and define. Each takes its first argument. */
#ifndef QELIM_IO_SMTLIB_DECLARE_H
#define QELIM_IO_SMTLIB_DECLARE_H

#include "io/smtlib/reader.h"

void smt_declare_const(SmtReader *reader, const Node *name);
void smt_declare_fun(SmtReader *reader, const Node *name);
void smt_define_const(SmtReader *reader, const Node *name);
void smt_define_fun(SmtReader *reader, const Node *name);
void smt_declare_sort(SmtReader *reader, const Node *name);
void smt_define_sort(SmtReader *reader, const Node *name);
void smt_declare_datatype(SmtReader *reader, const Node *name);
void smt_declare_datatypes(SmtReader *reader, const Node *sorts);

#endif
