import {
  type ArrayValueObject,
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  NumberValueObject,
} from "@univerjs/engine-formula";

/** Excel's N takes the first cell of a range, but every entry of an array. Univer's takes the first of both. */
export class NumberOf extends BaseFunction {
  override minParams = 1;
  override maxParams = 1;
  override needsReferenceObject = true;

  constructor() {
    super("N");
  }

  override calculate(value: BaseValueObject | BaseReferenceObject): BaseValueObject {
    if (value.isReferenceObject()) return numberOf((value as BaseReferenceObject).getFirstCell());
    return value.isArray() ? (value as ArrayValueObject).mapValue(numberOf) : numberOf(value as BaseValueObject);
  }
}

function numberOf(value: BaseValueObject): BaseValueObject {
  return value.isError() ? value : NumberValueObject.create(value.isString() ? 0 : Number(value.getValue()));
}
