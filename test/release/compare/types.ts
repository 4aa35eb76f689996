// Compares two sets of declarations with the TypeScript compiler. Assignability alone would miss a lost optional
// member, a lost last argument and a narrowed argument of a method, so the types are taken apart first.
import ts from 'typescript';
import { compile } from '../read/declarations.ts';
import { fewestBreaks, memberBreaks, unionBreaks } from './members.ts';

/** Unions in results that the manual says may grow. */
const OPEN_UNIONS = ['ProblemCode'];

const opposite = (direction) => (direction === 'in' ? 'out' : 'in');
const byName = (symbols) => Object.fromEntries(symbols.map((symbol) => [symbol.name, symbol]));
const constituents = (type) => (type.isUnion() ? type.types : [type]);
const isStructured = (type) => Boolean(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
const isAbsence = (type) => Boolean(type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null));
const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
const hasModifier = ({ valueDeclaration }, flag) =>
  Boolean(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & flag);

/** A direction is `in` for what a program hands to the library, and `out` for what it gets back. */
class Comparison {
  open = [];

  constructor(program) {
    this.program = program;
    this.checker = program.getTypeChecker();
  }

  exportsOf(file) {
    const { checker } = this;
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(this.program.getSourceFile(file)));
    const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
    return Object.fromEntries(symbols.map((symbol) => [symbol.name, target(symbol)]));
  }

  exported(old, now, path) {
    const { checker } = this;
    const breaks = [];
    if (old.flags & ts.SymbolFlags.Value) {
      if (!(now.flags & ts.SymbolFlags.Value)) return [`${path} is no longer a value`];
      breaks.push(...this.types(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now), 'out', path));
    }
    if (old.flags & ts.SymbolFlags.Type) {
      if (!(now.flags & ts.SymbolFlags.Type)) return [`${path} is no longer a type`];
      const [before, after] = [checker.getDeclaredTypeOfSymbol(old), checker.getDeclaredTypeOfSymbol(now)];
      // The functions that use a named type decide its direction, so here either will do.
      breaks.push(...fewestBreaks(['in', 'out'].map((direction) => this.types(before, after, direction, path))));
    }
    return breaks;
  }

  types(old, now, direction, path) {
    // A type that refers to itself is being compared further up already.
    if (old === now || this.open.some((it) => it.old === old && it.now === now && it.direction === direction))
      return [];
    // An import that leads nowhere gives `any`, which would fit everything.
    if (now.flags & ts.TypeFlags.Any) return [`${path} has become any`];
    this.open.push({ old, now, direction });
    const breaks = this.unions(old, now, OPEN_UNIONS.includes(old.aliasSymbol?.name) ? 'in' : direction, path);
    this.open.pop();
    return breaks;
  }

  /** A result must keep its cases, which a program may test for, and gain none, which a program would not handle. */
  unions(oldUnion, nowUnion, direction, path) {
    return unionBreaks(constituents(oldUnion), constituents(nowUnion), path, {
      compare: (old, now) => this.constituent(old, now, direction, path),
      show: (type) => this.checker.typeToString(type),
      closed: direction === 'out',
      mayGo: (old) => direction === 'out' && isAbsence(old),
    });
  }

  /** Undefined if the two types have nothing in common. */
  constituent(old, now, direction, path) {
    const { checker } = this;
    if (old === now) return [];
    const fits = () =>
      direction === 'in' ? checker.isTypeAssignableTo(old, now) : checker.isTypeAssignableTo(now, old);
    if (!isStructured(old) || !isStructured(now)) {
      return fits() && (direction === 'in' || checker.isTypeAssignableTo(old, now)) ? [] : undefined;
    }
    if (!this.isBuiltIn(old) && !this.isBuiltIn(now)) return this.objects(old, now, direction, path);
    if (!this.isBuiltIn(old) || !this.isBuiltIn(now)) return undefined;
    const [before, after] = [old, now].map((type) => (type.target ? checker.getTypeArguments(type) : []));
    const items = before.flatMap((item, at) => (after[at] ? this.types(item, after[at], direction, `${path}[]`) : []));
    return items.length > 0 || fits() ? items : undefined;
  }

  /** An array, a tuple, or a class or an interface of the standard library, such as a generator. */
  isBuiltIn(type) {
    if (this.checker.isTupleType(type)) return true;
    const { flags = 0, declarations } = type.symbol ?? {};
    const isNamed = Boolean(flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class));
    return isNamed && this.program.isSourceFileDefaultLibrary(declarations[0].getSourceFile());
  }

  objects(old, now, direction, path) {
    const { checker } = this;
    const members = (type) =>
      byName(checker.getPropertiesOfType(type).filter((it) => !hasModifier(it, ts.ModifierFlags.Private)));
    const indexes = (type) =>
      Object.fromEntries(
        checker.getIndexInfosOfType(type).map((it) => [`[${checker.typeToString(it.keyType)}]`, it.type]),
      );
    const [before, after] = [members(old), members(now)];
    const required = Object.keys(after).filter(
      (name) => direction === 'in' && !isOptional(after[name]) && (!before[name] || isOptional(before[name])),
    );
    return [
      ...required.map((name) => `${path} ${name} has become required`),
      ...memberBreaks(before, after, path, (was, is, place) => this.members(was, is, direction, place)),
      ...memberBreaks(indexes(old), indexes(now), path, (was, is, place) => this.types(was, is, direction, place)),
      ...[ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
        checker.getSignaturesOfType(old, kind).flatMap((was) => {
          const overloads = checker
            .getSignaturesOfType(now, kind)
            .map((is) => this.signatures(was, is, direction, path));
          return fewestBreaks(overloads, () => `${path} can no longer be called`);
        }),
      ),
    ];
  }

  members(old, now, direction, path) {
    if (direction === 'out' && isOptional(now) && !isOptional(old)) return [`${path} has become optional`];
    const [wasFixed, isFixed] = [old, now].map((symbol) => hasModifier(symbol, ts.ModifierFlags.Readonly));
    if (isFixed && !wasFixed) return [`${path} has become readonly`];
    return this.types(this.checker.getTypeOfSymbol(old), this.checker.getTypeOfSymbol(now), direction, path);
  }

  signatures(old, now, direction, path) {
    const { checker } = this;
    const needed = ({ parameters }) =>
      parameters.filter(({ valueDeclaration: it }) => !it.dotDotDotToken && !checker.isOptionalParameter(it)).length;
    const parameters = old.parameters.flatMap((parameter, at) => {
      const place = `${path}(${parameter.name})`;
      if (!now.parameters[at]) return [`${place} is lost`];
      const [before, after] = [parameter, now.parameters[at]].map((symbol) => checker.getTypeOfSymbol(symbol));
      return this.types(before, after, opposite(direction), place);
    });
    return [
      ...(needed(now) > needed(old) ? [`${path} needs more arguments`] : []),
      ...parameters,
      ...this.types(old.getReturnType(), now.getReturnType(), direction, `${path}()`),
    ];
  }
}

/** Takes the paths of the two entry files. */
export function typeBreaks(oldEntry, nowEntry) {
  const comparison = new Comparison(compile([oldEntry, nowEntry]));
  return memberBreaks(comparison.exportsOf(oldEntry), comparison.exportsOf(nowEntry), 'export', (old, now, path) =>
    comparison.exported(old, now, path),
  );
}
